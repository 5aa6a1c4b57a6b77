import { useId } from "react";
import { useTranslations } from "#translations";
import { TextField } from "@/components/studio/editor/fields/inputs";
import { Note } from "@/components/studio/editor/fields/labelled";
import { Choice } from "@/components/ui/choice";
import type { PropsOf } from "../editor-props";

export function TrueFalseForm({ value, set, path }: PropsOf<"true_false">) {
  const t = useTranslations("editor");
  const name = useId();
  return (
    <fieldset>
      <legend className="mb-1 text-sm font-medium">{t("true_false.the_statement_is")}</legend>
      {[true, false].map((key) => (
        <Choice key={String(key)} type="radio" name={name} checked={value.key === key} onChange={() => set({ key })}>
          {t(key ? "true_false.true" : "true_false.false")}
        </Choice>
      ))}
      {(value.variables ?? typeof value.key === "string") && (
        <TextField
          label={t("true_false.by_variable")}
          hint={t("true_false.by_variable_hint", { example: "{{c}}" })}
          value={typeof value.key === "string" ? value.key : ""}
          onChange={(key) => set({ key: key || undefined })}
        />
      )}
      <Note path={`${path}.key`} subject={t("true_false.the_right_answer")} />
    </fieldset>
  );
}
