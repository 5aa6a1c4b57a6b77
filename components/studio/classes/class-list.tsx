import { useFormatter, useTranslations } from "#translations";
import { Link } from "@/components/ui/link";
import { paths } from "@/lib/paths";
import type { ClassSummary } from "@/lib/services/classes/list-classes";

export function ClassList({ classes, label }: { classes: readonly ClassSummary[]; label: string }) {
  const t = useTranslations("classes.list");
  const format = useFormatter();
  return (
    <ul aria-label={label} className="grid gap-3 sm:grid-cols-2 lg:grid-cols-3">
      {classes.map((group) => (
        <li key={group.classId} className="card relative min-w-0 space-y-1 p-4 hover:border-accent">
          <Link href={paths.studioClass(group)} className="font-semibold after:absolute after:inset-0">
            {group.name}
          </Link>
          <p className="text-sm text-muted">
            {t("counts", { learners: group.learnerCount, assignments: group.assignmentCount })}
          </p>
          <p className="truncate text-sm text-muted">{format.list(group.teachers.map(({ name }) => name))}</p>
        </li>
      ))}
    </ul>
  );
}
