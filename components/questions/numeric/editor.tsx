import { useTranslations } from "#translations";
import { ListField, NumberField, Switch, TextField } from "@/components/studio/editor/fields/inputs";
import { FieldRow, Folded } from "@/components/studio/editor/fields/labelled";
import { followNumberKey } from "@/lib/catalog/questions/follow-key";
import type { BlankEditor, BlankFormProps } from "../editor-props";
import { OtherAnswers } from "../shared/other-answers";

export function NumericForm({ value, set, path }: BlankFormProps<"numeric">) {
  const t = useTranslations("editor");
  const { key, tolerance, relative_tolerance, significant_figures, unit, convert_units, format, other_answers } = value;
  const setKey = (target: Partial<Pick<typeof value, "key" | "tolerance" | "relative_tolerance">>) =>
    set({ ...target, other_answers: followNumberKey(value, { ...value, ...target }) });
  return (
    <>
      <FieldRow>
        <TextField
          label={t("numeric.right_answer")}
          path={`${path}.key`}
          placeholder={t("numeric.or")}
          value={String(key)}
          onChange={(text) => setKey({ key: text })}
        />
        <NumberField
          label={t("numeric.give_or_take")}
          path={`${path}.tolerance`}
          placeholder="0"
          value={tolerance}
          onChange={(number) => setKey({ tolerance: number })}
        />
        <TextField
          label={t("numeric.unit")}
          path={`${path}.unit`}
          value={unit}
          onChange={(text) => set({ unit: text || undefined })}
        />
      </FieldRow>
      <Folded
        title={t("numeric.strictness_and_other_answers")}
        isOpen={Boolean(format ?? relative_tolerance ?? significant_figures ?? convert_units ?? other_answers)}
      >
        <FieldRow>
          <NumberField
            label={t("numeric.relative_tolerance")}
            per={100}
            path={`${path}.relative_tolerance`}
            value={relative_tolerance}
            onChange={(share) => setKey({ relative_tolerance: share })}
          />
          <NumberField
            label={t("numeric.significant_figures")}
            path={`${path}.significant_figures`}
            value={significant_figures}
            onChange={(figures) => set({ significant_figures: figures })}
          />
        </FieldRow>
        <Switch
          label={t("numeric.convert_units")}
          value={convert_units}
          onChange={(on) => set({ convert_units: on })}
        />
        <ListField
          label={t("numeric.must_be_written_as")}
          value={format}
          onChange={(chosen) => set({ format: (chosen || undefined) as typeof format })}
        >
          <option value="">{t("numeric.any_equal_number")}</option>
          <option value="decimal">{t("numeric.a_decimal")}</option>
          <option value="lowest_terms">{t("numeric.a_fraction_in_lowest_terms")}</option>
          <option value="scientific">{t("numeric.scientific")}</option>
        </ListField>
        <OtherAnswers isNumeric path={path} rows={other_answers} onChange={(rows) => set({ other_answers: rows })} />
      </Folded>
    </>
  );
}

export const numericBlankEditor: BlankEditor<"numeric"> = {
  Form: NumericForm,
  answerOf: ({ key }) => String(key),
  withAnswer: (blank, key) => ({ ...blank, key }),
};
