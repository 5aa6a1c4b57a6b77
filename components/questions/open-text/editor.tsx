import { useTranslations } from "#translations";
import { TextArea } from "@/components/studio/editor/fields/inputs";
import type { PropsOf } from "../editor-props";

export function OpenTextForm({ value, set, path }: PropsOf<"open_text">) {
  const t = useTranslations("editor");
  return (
    <TextArea
      label={t("open_text.marking_guide")}
      hint={t("open_text.shown_beside_each_answer_under")}
      rows={2}
      path={`${path}.rubric`}
      value={value.rubric}
      onChange={(rubric) => set({ rubric: rubric || undefined })}
    />
  );
}
