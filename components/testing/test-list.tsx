import { useTranslations } from "#translations";
import { Badge } from "@/components/ui/badge";
import { ButtonLink } from "@/components/ui/link";
import { Section } from "@/components/ui/page";
import { unseen } from "@/components/ui/text-tags";
import { paths } from "@/lib/paths";
import type { OfferedTest } from "@/lib/services/testing/test-overview";

export function TestList({
  title,
  tests,
  withCourse,
}: {
  title: string;
  tests: readonly OfferedTest[];
  withCourse?: boolean;
}) {
  const t = useTranslations("testing.list");
  return (
    <Section title={title}>
      <ul className="card divide-y divide-line">
        {tests.map((test) => (
          <li key={paths.test(test)} className="flex flex-wrap items-center gap-3 px-4 py-3 sm:px-5">
            <div className="min-w-0 flex-1 basis-40">
              <p className="font-medium">{test.name}</p>
              <p className="text-sm text-muted">{withCourse ? test.courseName : test.description}</p>
            </div>
            {test.isCompleted && <Badge tone="good">{t("completed")}</Badge>}
            <ButtonLink href={paths.test(test)} variant="secondary" size="small">
              {t.rich("open", { name: test.name, unseen })}
            </ButtonLink>
          </li>
        ))}
      </ul>
    </Section>
  );
}
