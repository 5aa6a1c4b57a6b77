import { useTranslations } from "#translations";
import { NumberField, TextArea, TextField } from "@/components/studio/editor/fields/inputs";
import { FieldRow } from "@/components/studio/editor/fields/labelled";
import { RowList, unlessEmpty } from "@/components/studio/editor/fields/row-list";

interface Other {
  key: string | number;
  credit: number;
  feedback?: string;
  tolerance?: number;
}

export function OtherAnswers<Row extends Other>(props: {
  path: string;
  rows?: Row[];
  isNumeric?: boolean;
  onChange: (rows?: Row[]) => void;
}) {
  const t = useTranslations("editor");
  return (
    <RowList
      title={t("form.other_answers")}
      noun={t("form.other_answer")}
      hint={t("form.likely_mistakes_with_their_own")}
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
                label={t("form.give_or_take")}
                path={`${path}.tolerance`}
                value={row.tolerance}
                onChange={(tolerance) => change({ ...row, tolerance })}
              />
            )}
            <NumberField
              label={t("form.credit")}
              per={100}
              path={`${path}.credit`}
              value={row.credit}
              onChange={(credit) => change({ ...row, credit })}
            />
          </FieldRow>
          <TextArea
            label={t("form.row_feedback", { row: label })}
            hideLabel
            placeholder={t("form.feedback")}
            path={`${path}.feedback`}
            value={row.feedback}
            onChange={(text) => change({ ...row, feedback: text || undefined })}
          />
        </div>
      )}
    </RowList>
  );
}
