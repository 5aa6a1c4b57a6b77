import { lazy, Suspense } from "react";
import { useTranslations } from "#translations";
import { ListField, Switch, TextField } from "@/components/studio/editor/fields/inputs";
import { FieldRow, Folded } from "@/components/studio/editor/fields/labelled";
import { followTextKey } from "@/lib/catalog/questions/follow-key";
import type { BlankEditor, BlankFormProps } from "../editor-props";
import { OtherAnswers } from "../shared/other-answers";

const Typeset = lazy(() => import("./typeset"));

const FORMS = ["expanded", "factored", "simplified"] as const;

export function ExpressionForm({ value, set, path }: BlankFormProps<"expression">) {
  const t = useTranslations("editor");
  const { key, form, positive, other_answers, language } = value;
  return (
    <>
      <FieldRow>
        <TextField
          label={t("numeric.right_answer")}
          path={`${path}.key`}
          hint={t("expression.key_hint")}
          spellCheck={false}
          value={key}
          onChange={(text) => set({ key: text, other_answers: followTextKey({ key: [key], other_answers }, [text]) })}
        />
        <ListField
          label={t("numeric.must_be_written_as")}
          value={form === "any" ? "" : form}
          onChange={(chosen) => set({ form: FORMS.find((name) => name === chosen) })}
        >
          <option value="">{t("expression.forms.any")}</option>
          {FORMS.map((name) => (
            <option key={name} value={name}>
              {t(`expression.forms.${name}`)}
            </option>
          ))}
        </ListField>
      </FieldRow>
      {key.trim() !== "" && !key.includes("{{") && (
        <p className="text-lg wrap-anywhere">
          <Suspense>
            <Typeset typed={key} notation={{ language }} />
          </Suspense>
        </p>
      )}
      <Folded title={t("numeric.strictness_and_other_answers")} isOpen={Boolean(positive ?? other_answers)}>
        <Switch label={t("expression.positive")} value={positive} onChange={(on) => set({ positive: on })} />
        <OtherAnswers path={path} rows={other_answers} onChange={(rows) => set({ other_answers: rows })} />
      </Folded>
    </>
  );
}

export const expressionBlankEditor: BlankEditor<"expression"> = {
  Form: ExpressionForm,
  answerOf: ({ key }) => key,
  withAnswer: (blank, key) => ({ ...blank, key }),
};
