import { useTranslations } from "#translations";
import { Switch } from "@/components/studio/editor/fields/inputs";
import type { FormProps } from "../editor-props";

export function AllOrNothing({ value, set }: Omit<FormProps<{ all_or_nothing?: boolean }>, "path">) {
  const t = useTranslations("editor");
  return (
    <Switch
      label={t("form.no_marks_unless_all_of")}
      value={value.all_or_nothing}
      onChange={(all_or_nothing) => set({ all_or_nothing })}
    />
  );
}
