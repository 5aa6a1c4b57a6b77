import { useTranslations } from "#translations";
import { TextList, unlessEmpty } from "@/components/studio/editor/fields/row-list";
import type { FormProps } from "../editor-props";

export function Distractors({ value, set, path }: FormProps<{ distractors?: string[] }>) {
  const t = useTranslations("editor");
  return (
    <TextList
      title={t("form.extra_choices")}
      noun={t("form.extra_choice")}
      hint={t("form.offered_with_the_others_and")}
      path={`${path}.distractors`}
      rows={value.distractors}
      onChange={(rows) => set({ distractors: unlessEmpty(rows) })}
    />
  );
}
