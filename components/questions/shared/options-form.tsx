import { useId, useState } from "react";
import { useTranslations } from "#translations";
import { newId } from "@/components/studio/editor/editing";
import { NumberField, Switch, TextArea } from "@/components/studio/editor/fields/inputs";
import { Note } from "@/components/studio/editor/fields/labelled";
import { RowList } from "@/components/studio/editor/fields/row-list";
import type { ContentOf } from "@/lib/catalog/questions";
import type { FormProps } from "../editor-props";

type Options = Pick<ContentOf<"single_choice">, "options" | "shuffle">;

interface Props extends FormProps<Options> {
  isMultiple?: boolean;
  keys: string[];
  onKeys: (keys: string[], options: Options["options"]) => void;
}

export function OptionsForm({ value: { options, shuffle }, set, path, isMultiple, keys, onKeys }: Props) {
  const t = useTranslations("editor");
  const name = useId();
  const [isDetailed, setDetailed] = useState(
    options.some(({ feedback, credit, fixed }) => (feedback ?? credit ?? fixed) !== undefined),
  );
  const toggled = (id: string) => (keys.includes(id) ? keys.filter((key) => key !== id) : [...keys, id]);
  return (
    <div className="space-y-1">
      <RowList<Options["options"][number]>
        title={t("form.options")}
        noun={t("form.option")}
        hint={isMultiple ? t("form.tick_each_that_is_right") : t("form.mark_the_one_that_is")}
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
              aria-label={t("form.is_right", { row: label })}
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
                  label={t("form.row_feedback", { row: label })}
                  hideLabel
                  placeholder={t("form.feedback")}
                  className="flex-1 basis-32"
                  path={`${own}.feedback`}
                  value={option.feedback}
                  onChange={(text) => change({ ...option, feedback: text || undefined })}
                />
                {(isMultiple || !keys.includes(option.id)) && (
                  <NumberField
                    label={t("form.row_credit", { row: label })}
                    hideLabel
                    placeholder={t("form.credit")}
                    className="w-24"
                    per={100}
                    path={`${own}.credit`}
                    value={option.credit}
                    onChange={(credit) => change({ ...option, credit })}
                  />
                )}
                {shuffle && (
                  <Switch
                    label={t("form.keep_in_this_place")}
                    value={option.fixed}
                    onChange={(fixed) => change({ ...option, fixed })}
                  />
                )}
              </div>
            )}
          </div>
        )}
      </RowList>
      <Note path={`${path}.key`} subject={t("form.the_right_answer")} />
      <Switch label={t("form.shuffle_the_options")} value={shuffle} onChange={(on) => set({ shuffle: on })} />
      <Switch
        label={t("form.show_each_option_s_feedback")}
        value={isDetailed}
        onChange={(on) => setDetailed(on === true)}
      />
    </div>
  );
}
