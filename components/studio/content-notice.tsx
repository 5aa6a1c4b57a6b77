import { useTranslations } from "#translations";
import { Notice } from "@/components/ui/notice";
import { code } from "@/components/ui/text-tags";

export function ContentNotice({ withoutContent }: { withoutContent: number }) {
  const t = useTranslations("studioControls");
  if (withoutContent === 0) return null;
  return <Notice tone="warn">{t.rich("withoutContent", { count: withoutContent, code })}</Notice>;
}
