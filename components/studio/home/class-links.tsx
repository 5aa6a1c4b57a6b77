import { useTranslations } from "#translations";
import { ButtonLink, Link } from "@/components/ui/link";
import { Section } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import type { ClassSummary } from "@/lib/services/classes/list-classes";

export function ClassLinks({ classes }: { classes: readonly ClassSummary[] }) {
  const t = useTranslations("studio");
  return (
    <Section title={t("home.classes")}>
      <ul className="card divide-y divide-line">
        {classes.map((group) => (
          <li key={group.rowId} className="flex flex-wrap items-center gap-2 px-4 py-3 sm:px-5">
            <div className="min-w-0 flex-1 basis-40">
              <Link href={paths.studioClass(group)} className="link">
                {group.name}
              </Link>
              <p className="text-sm text-muted">{t("learnerCount", { count: group.learnerCount })}</p>
            </div>
            <ButtonLink
              variant="secondary"
              size="small"
              href={paths.newAssignment(group.workspaceId, { classId: group.classId })}
            >
              {t("home.setWork")}
            </ButtonLink>
            <ButtonLink variant="secondary" size="small" href={paths.gradebook(group)}>
              {t("home.gradebook")}
            </ButtonLink>
          </li>
        ))}
      </ul>
    </Section>
  );
}
