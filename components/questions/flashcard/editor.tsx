import { useTranslations } from "#translations";
import { TextArea } from "@/components/studio/editor/fields/inputs";
import type { PropsOf } from "../editor-props";

export function FlashcardForm({ value, set, path }: PropsOf<"flashcard">) {
  const t = useTranslations("editor");
  return (
    <TextArea
      label={t("flashcard.back")}
      rows={2}
      path={`${path}.back`}
      value={value.back}
      onChange={(back) => set({ back })}
    />
  );
}
