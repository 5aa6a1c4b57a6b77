import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { count } from "@/components/ui/words";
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
  if (!hasDraft && toMark === 0) return null;
  return (
    <Notice className="flex flex-wrap gap-x-6 gap-y-2">
      {hasDraft && (
        <Link href={paths.studioCourse(course, "edit")} className="link">
          The draft has changes that are not published
        </Link>
      )}
      {toMark > 0 && (
        <Link href={paths.studioCourse(course, "marking")} className="link">
          {count(toMark, "written answer")} to mark
        </Link>
      )}
    </Notice>
  );
}
