import { useTranslations } from "#translations";
import { ListField, Switch, TextField } from "@/components/studio/editor/fields/inputs";
import { FieldRow, Note } from "@/components/studio/editor/fields/labelled";
import type { PropsOf } from "../editor-props";

const LABELS = ["whole", "all", "ends"] as const;

export function NumberLineForm({ value, set, path }: PropsOf<"number_line">) {
  const t = useTranslations("editor");
  const { key } = value;
  const field = (
    label: string,
    name: string,
    given: string | number | undefined,
    onChange: (text: string) => void,
    hint?: string,
  ) => <TextField label={label} hint={hint} path={`${path}.${name}`} value={String(given ?? "")} onChange={onChange} />;
  return (
    <>
      <FieldRow>
        {field(t("slider.from"), "min", value.min, (min) => set({ min }))}
        {field(t("slider.to"), "max", value.max, (max) => set({ max }))}
        {field(
          t("slider.in_steps_of"),
          "step",
          value.step,
          (step) => set({ step: step || undefined }),
          t("number_line.step_hint"),
        )}
      </FieldRow>
      <FieldRow>
        <ListField
          label={t("number_line.asks_for")}
          value={typeof key === "object" ? "interval" : "point"}
          onChange={(kind) => set({ key: kind === "interval" ? {} : "" })}
        >
          <option value="point">{t("number_line.point")}</option>
          <option value="interval">{t("number_line.interval")}</option>
        </ListField>
        <ListField
          label={t("number_line.numbers_shown")}
          value={value.labels ?? "whole"}
          onChange={(chosen) => set({ labels: LABELS.find((name) => name === chosen) })}
        >
          {LABELS.map((name) => (
            <option key={name} value={name}>
              {t(`number_line.labels.${name}`)}
            </option>
          ))}
        </ListField>
      </FieldRow>
      {typeof key === "object" ? (
        <div>
          <FieldRow>
            {field(t("number_line.left_end"), "key.from", key.from, (from) =>
              set({ key: { ...key, from: from || undefined } }),
            )}
            {field(t("number_line.right_end"), "key.to", key.to, (to) => set({ key: { ...key, to: to || undefined } }))}
          </FieldRow>
          <Note path={`${path}.key`} subject={t("true_false.the_right_answer")} hint={t("number_line.ends_hint")} />
          <Switch
            label={t("number_line.includes_left")}
            value={key.includes_from}
            onChange={(on) => set({ key: { ...key, includes_from: on } })}
          />
          <Switch
            label={t("number_line.includes_right")}
            value={key.includes_to}
            onChange={(on) => set({ key: { ...key, includes_to: on } })}
          />
        </div>
      ) : (
        field(t("slider.right_answer"), "key", key, (text) => set({ key: text }))
      )}
    </>
  );
}
