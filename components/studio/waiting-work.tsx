import { useTranslations } from "#translations";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { paths } from "@/lib/paths";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";

export function WaitingWork({
  course,
  hasDraft,
  toMark,
}: {
  course: CatalogAddress;
  hasDraft: boolean;
  toMark: number;
}) {
  const t = useTranslations("studio.course");
  if (!hasDraft && toMark === 0) return null;
  return (
    <Notice className="flex flex-wrap gap-x-6 gap-y-2">
      {hasDraft && (
        <Link href={paths.studioCourse(course, "edit")} className="link">
          {t("hasDraft")}
        </Link>
      )}
      {toMark > 0 && (
        <Link href={paths.studioCourse(course, "marking")} className="link">
          {t("toMark", { count: toMark })}
        </Link>
      )}
    </Notice>
  );
}
