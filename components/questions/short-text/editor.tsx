import { useTranslations } from "#translations";
import { Switch } from "@/components/studio/editor/fields/inputs";
import { Folded } from "@/components/studio/editor/fields/labelled";
import { TextList } from "@/components/studio/editor/fields/row-list";
import { followTextKey } from "@/lib/catalog/questions/follow-key";
import type { BlankEditor, BlankFormProps } from "../editor-props";
import { OtherAnswers } from "../shared/other-answers";

export function ShortTextForm({ value, set, path }: BlankFormProps<"short_text">) {
  const t = useTranslations("editor");
  const { key, case_sensitive, exact, wildcards, other_answers } = value;
  return (
    <>
      <TextList
        isPlain
        title={t("short_text.accepted_answers")}
        noun={t("short_text.answer")}
        hint={t("short_text.the_first_is_shown_as")}
        path={`${path}.key`}
        rows={key}
        onChange={(rows) => set({ key: rows, other_answers: followTextKey(value, rows) })}
      />
      <Folded
        title={t("short_text.strictness_and_other_answers")}
        isOpen={Boolean(case_sensitive ?? exact ?? wildcards ?? other_answers)}
      >
        <div>
          <Switch
            label={t("short_text.capitals_must_match")}
            value={case_sensitive}
            onChange={(on) => set({ case_sensitive: on })}
          />
          <Switch
            label={t("short_text.spacing_punctuation_and_numbers_must")}
            value={exact}
            onChange={(on) => set({ exact: on })}
          />
          <Switch
            label={t("short_text.a_stands_for_any_text")}
            value={wildcards}
            onChange={(on) => set({ wildcards: on })}
          />
        </div>
        <OtherAnswers path={path} rows={other_answers} onChange={(rows) => set({ other_answers: rows })} />
      </Folded>
    </>
  );
}

export const shortTextBlankEditor: BlankEditor<"short_text"> = {
  Form: ShortTextForm,
  answerOf: ({ key }) => key[0] ?? "",
  withAnswer: (blank, text) => ({ ...blank, key: [text] }),
};
