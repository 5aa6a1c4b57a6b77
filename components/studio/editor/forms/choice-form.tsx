import { useId, useState } from "react";
import type { ContentOf } from "@/lib/catalog/questions";
import { newId } from "../editing";
import { NumberField, Switch, TextArea } from "../fields/inputs";
import { Note } from "../fields/labelled";
import { RowList } from "../fields/row-list";
import type { BlankProps, FormProps, PropsOf } from "./form-props";

type Options = Pick<ContentOf<"single_choice">, "options" | "shuffle">;

interface Props extends FormProps<Options> {
  isMultiple?: boolean;
  keys: string[];
  onKeys: (keys: string[], options: Options["options"]) => void;
}

function OptionsForm({ value: { options, shuffle }, set, path, isMultiple, keys, onKeys }: Props) {
  const name = useId();
  const [isDetailed, setDetailed] = useState(
    options.some(({ feedback, credit, fixed }) => (feedback ?? credit ?? fixed) !== undefined),
  );
  const toggled = (id: string) => (keys.includes(id) ? keys.filter((key) => key !== id) : [...keys, id]);
  return (
    <div className="space-y-1">
      <RowList<Options["options"][number]>
        title="Options"
        noun="option"
        hint={isMultiple ? "Tick each that is right." : "Mark the one that is right."}
        path={`${path}.options`}
        isOrdered
        rows={options}
        make={() => ({ id: newId("o"), text: "" })}
        onChange={(rows) =>
          onKeys(
            keys.filter((key) => rows.some(({ id }) => id === key)),
            rows,
          )
        }
      >
        {(option, change, { label, path: own }) => (
          <div className="grid grid-cols-[1.5rem_minmax(0,1fr)] gap-x-2 gap-y-1.5">
            <input
              type={isMultiple ? "checkbox" : "radio"}
              name={name}
              aria-label={`${label} is right`}
              checked={keys.includes(option.id)}
              onChange={() => onKeys(isMultiple ? toggled(option.id) : [option.id], options)}
              className="mt-2.5 size-5"
            />
            <TextArea
              label={label}
              hideLabel
              path={`${own}.text`}
              placeholder={label}
              value={option.text}
              onChange={(text) => change({ ...option, text })}
            />
            {isDetailed && (
              <div className="col-start-2 flex flex-wrap items-start gap-x-2 pb-2">
                <TextArea
                  label={`${label}: feedback`}
                  hideLabel
                  placeholder="Feedback"
                  className="flex-1 basis-32"
                  path={`${own}.feedback`}
                  value={option.feedback}
                  onChange={(text) => change({ ...option, feedback: text || undefined })}
                />
                {(isMultiple || !keys.includes(option.id)) && (
                  <NumberField
                    label={`${label}: credit, %`}
                    hideLabel
                    placeholder="Credit %"
                    className="w-24"
                    per={100}
                    path={`${own}.credit`}
                    value={option.credit}
                    onChange={(credit) => change({ ...option, credit })}
                  />
                )}
                {shuffle && (
                  <Switch
                    label="Keep in this place"
                    value={option.fixed}
                    onChange={(fixed) => change({ ...option, fixed })}
                  />
                )}
              </div>
            )}
          </div>
        )}
      </RowList>
      <Note path={`${path}.key`} subject="The right answer" />
      <Switch label="Shuffle the options" value={shuffle} onChange={(on) => set({ shuffle: on })} />
      <Switch
        label="Show each option's feedback and credit"
        value={isDetailed}
        onChange={(on) => setDetailed(on === true)}
      />
    </div>
  );
}

export function SingleChoiceForm(props: BlankProps<"drop_down">) {
  return (
    <OptionsForm {...props} keys={[props.value.key]} onKeys={([key = ""], options) => props.set({ key, options })} />
  );
}

export function AllOrNothing({ value, set }: Omit<FormProps<{ all_or_nothing?: boolean }>, "path">) {
  return (
    <Switch
      label="No marks unless all of it is right"
      value={value.all_or_nothing}
      onChange={(all_or_nothing) => set({ all_or_nothing })}
    />
  );
}

export function MultipleChoiceForm(props: PropsOf<"multiple_choice">) {
  return (
    <div className="space-y-1">
      <OptionsForm
        {...props}
        isMultiple
        keys={props.value.key}
        onKeys={(key, options) => props.set({ key, options })}
      />
      <AllOrNothing {...props} />
    </div>
  );
}
