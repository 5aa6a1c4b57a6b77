import { useTranslations } from "#translations";
import { Badge } from "@/components/ui/badge";
import { ButtonLink, Link } from "@/components/ui/link";
import { EmptyState } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import type { CourseHeading } from "@/lib/services/drafts/course-headings";
import type { ListedCourse } from "@/lib/services/reports/course-report";
import { AudienceBadge } from "./audience-badge";
import { CourseSize } from "./course-size";

export function NewCourseLinks({ workspaceId }: { workspaceId: string }) {
  const t = useTranslations("studio");
  return (
    <div className="flex flex-wrap gap-2">
      <ButtonLink variant="secondary" href={paths.studio(workspaceId, "upload")}>
        {t("importQuestions")}
      </ButtonLink>
      <ButtonLink variant="secondary" href={paths.studio(workspaceId, "new")}>
        {t("newCourse")}
      </ButtonLink>
    </div>
  );
}

export function CourseList({
  courses,
  drafts,
}: {
  courses: readonly ListedCourse[];
  drafts: readonly CourseHeading[];
}) {
  const t = useTranslations("studio");
  if (courses.length + drafts.length === 0)
    return <EmptyState title={t("courses.none")}>{t("courses.noneLead")}</EmptyState>;
  return (
    <ul className="card divide-y divide-line">
      {courses.map((course) => (
        <li key={course.rowId} className="flex flex-wrap items-center gap-x-6 gap-y-2 px-4 py-3 sm:px-5">
          <div className="min-w-0 flex-1 basis-64">
            <Link href={paths.studioCourse(course)} className="link">
              {course.name}
            </Link>
            <p className="text-sm text-muted">
              <CourseSize course={course} />
            </p>
          </div>
          <span className="text-sm text-muted">{t("learnerCount", { count: course.learners })}</span>
          <AudienceBadge visibility={course.visibility} />
        </li>
      ))}
      {drafts.map((draft) => (
        <li key={draft.catalogId} className="flex items-center justify-between gap-6 px-4 py-4 sm:px-5">
          <Link href={paths.studioCourse(draft, "edit")} className="link min-w-0">
            {draft.name}
          </Link>
          <Badge tone="warn">{t("courses.notPublished")}</Badge>
        </li>
      ))}
    </ul>
  );
}
