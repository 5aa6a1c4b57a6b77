import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { paths } from "@/lib/paths";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";
import type { WrittenAnswer } from "@/lib/services/marking/find-written";

export function WrittenNotice({ course, answers }: { course: CatalogAddress; answers: readonly WrittenAnswer[] }) {
  if (answers.length === 0) return null;
  return (
    <Notice>
      <Link href={paths.writtenAnswers(course)} className="link">
        Your written answers
      </Link>
      : {answers.filter(({ mark }) => mark !== null).length} of {answers.length} marked.
    </Notice>
  );
}
