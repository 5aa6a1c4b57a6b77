import { useTranslations } from "#translations";
import { NumberField, TextField } from "@/components/studio/editor/fields/inputs";
import { FieldRow } from "@/components/studio/editor/fields/labelled";
import type { PropsOf } from "../editor-props";

export function SliderForm({ value, set, path }: PropsOf<"slider">) {
  const t = useTranslations("editor");
  const number = (field: "min" | "max" | "step" | "key" | "tolerance", label: string, placeholder?: string) => (
    <NumberField
      label={label}
      placeholder={placeholder}
      path={`${path}.${field}`}
      value={value[field]}
      onChange={(entered) => set({ [field]: entered })}
    />
  );
  return (
    <>
      <FieldRow>
        {number("min", t("slider.from"))}
        {number("max", t("slider.to"))}
        {number("step", t("slider.in_steps_of"), "1")}
      </FieldRow>
      <FieldRow>
        {number("key", t("slider.right_answer"))}
        {number("tolerance", t("slider.give_or_take"), "0")}
        <TextField
          label={t("slider.unit")}
          path={`${path}.unit`}
          value={value.unit}
          onChange={(unit) => set({ unit: unit || undefined })}
        />
      </FieldRow>
    </>
  );
}
