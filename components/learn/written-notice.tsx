import { useTranslations } from "#translations";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { paths } from "@/lib/paths";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";
import type { WrittenAnswer } from "@/lib/services/marking/find-written";

export function WrittenNotice({ course, answers }: { course: CatalogAddress; answers: readonly WrittenAnswer[] }) {
  const t = useTranslations("learn.written");
  if (answers.length === 0) return null;
  return (
    <Notice>
      {t.rich("notice", {
        marked: answers.filter(({ mark }) => mark !== null).length,
        all: answers.length,
        link: (text) => (
          <Link href={paths.writtenAnswers(course)} className="link">
            {text}
          </Link>
        ),
      })}
    </Notice>
  );
}
