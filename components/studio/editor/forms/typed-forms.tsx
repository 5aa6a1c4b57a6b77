import { followNumberKey, followTextKey } from "@/lib/catalog/questions/follow-key";
import { ListField, NumberField, Switch, TextArea, TextField } from "../fields/inputs";
import { FieldRow, Folded } from "../fields/labelled";
import { RowList, TextList, unlessEmpty } from "../fields/row-list";
import type { BlankProps } from "./form-props";

interface Other {
  key: string | number;
  credit: number;
  feedback?: string;
  tolerance?: number;
}

function OtherAnswers<Row extends Other>(props: {
  path: string;
  rows?: Row[];
  isNumeric?: boolean;
  onChange: (rows?: Row[]) => void;
}) {
  return (
    <RowList
      title="Other answers"
      noun="other answer"
      hint="Likely mistakes, with their own feedback and part of the marks."
      path={`${props.path}.other_answers`}
      rows={props.rows}
      make={() => ({ key: "", credit: 0 }) as Row}
      onChange={(rows) => props.onChange(unlessEmpty(rows))}
    >
      {(row, change, { label, path }) => (
        <div className="space-y-2">
          <FieldRow>
            <TextField
              label={label}
              path={`${path}.key`}
              value={String(row.key)}
              onChange={(key) => change({ ...row, key })}
            />
            {props.isNumeric && (
              <NumberField
                label="Give or take"
                path={`${path}.tolerance`}
                value={row.tolerance}
                onChange={(tolerance) => change({ ...row, tolerance })}
              />
            )}
            <NumberField
              label="Credit, %"
              per={100}
              path={`${path}.credit`}
              value={row.credit}
              onChange={(credit) => change({ ...row, credit })}
            />
          </FieldRow>
          <TextArea
            label={`${label}: feedback`}
            hideLabel
            placeholder="Feedback"
            path={`${path}.feedback`}
            value={row.feedback}
            onChange={(text) => change({ ...row, feedback: text || undefined })}
          />
        </div>
      )}
    </RowList>
  );
}

export function ShortTextForm({ value, set, path }: BlankProps<"short_text">) {
  const { key, case_sensitive, exact, wildcards, other_answers } = value;
  return (
    <>
      <TextList
        isPlain
        title="Accepted answers"
        noun="answer"
        hint="The first is shown as the right one. Case and spacing are forgiven."
        path={`${path}.key`}
        rows={key}
        onChange={(rows) => set({ key: rows, other_answers: followTextKey(value, rows) })}
      />
      <Folded
        title="Strictness and other answers"
        isOpen={Boolean(case_sensitive ?? exact ?? wildcards ?? other_answers)}
      >
        <div>
          <Switch label="Capitals must match" value={case_sensitive} onChange={(on) => set({ case_sensitive: on })} />
          <Switch
            label="Spacing, punctuation and numbers must match"
            value={exact}
            onChange={(on) => set({ exact: on })}
          />
          <Switch label="A * stands for any text" value={wildcards} onChange={(on) => set({ wildcards: on })} />
        </div>
        <OtherAnswers path={path} rows={other_answers} onChange={(rows) => set({ other_answers: rows })} />
      </Folded>
    </>
  );
}

export function NumericForm({ value, set, path }: BlankProps<"numeric">) {
  const { key, tolerance, unit, format, other_answers } = value;
  const setKey = (target: Pick<typeof value, "key" | "tolerance">) =>
    set({ ...target, other_answers: followNumberKey(value, target) });
  return (
    <>
      <FieldRow>
        <TextField
          label="Right answer"
          path={`${path}.key`}
          placeholder="12, 0.5 or 2/3"
          value={String(key)}
          onChange={(text) => setKey({ key: text, tolerance })}
        />
        <NumberField
          label="Give or take"
          path={`${path}.tolerance`}
          placeholder="0"
          value={tolerance}
          onChange={(number) => setKey({ key, tolerance: number })}
        />
        <TextField
          label="Unit"
          path={`${path}.unit`}
          value={unit}
          onChange={(text) => set({ unit: text || undefined })}
        />
      </FieldRow>
      <Folded title="Strictness and other answers" isOpen={Boolean(format ?? other_answers)}>
        <ListField
          label="Must be written as"
          value={format}
          onChange={(chosen) => set({ format: (chosen || undefined) as typeof format })}
        >
          <option value="">Any equal number</option>
          <option value="decimal">A decimal</option>
          <option value="lowest_terms">A fraction in lowest terms</option>
        </ListField>
        <OtherAnswers isNumeric path={path} rows={other_answers} onChange={(rows) => set({ other_answers: rows })} />
      </Folded>
    </>
  );
}
