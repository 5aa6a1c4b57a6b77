import { AudienceBadge } from "@/components/studio/audience-badge";
import { describeSize } from "@/components/studio/words";
import { Badge } from "@/components/ui/badge";
import { ButtonLink, Link } from "@/components/ui/link";
import { EmptyState, PageHeader } from "@/components/ui/page";
import { count } from "@/components/ui/words";
import { paths } from "@/lib/paths";
import type { PageInput } from "@/lib/protocols/web/pages";
import { enterStudio } from "@/lib/protocols/web/studio";
import { listUnpublishedCourses } from "@/lib/services/drafts/course-headings";
import { listCourseReports } from "@/lib/services/reports/course-report";

export const metadata = { title: "Courses" };

export default async function StudioCoursesPage({ params }: PageInput<"workspace">) {
  const { person, workspaceId } = await enterStudio(params);
  const courses = await listCourseReports(person, workspaceId);
  const drafts = await listUnpublishedCourses(person, workspaceId);
  return (
    <>
      <PageHeader
        title="Courses"
        actions={
          <>
            <ButtonLink variant="secondary" href={paths.studio(workspaceId, "upload")}>
              Import questions
            </ButtonLink>
            <ButtonLink href={paths.studio(workspaceId, "new")}>New course</ButtonLink>
          </>
        }
      />
      {courses.length + drafts.length === 0 ? (
        <EmptyState title="No courses yet">
          Write a new course in the editor, or bring the questions that you already have.
        </EmptyState>
      ) : (
        <ul className="card divide-y divide-line">
          {courses.map((course) => (
            <li key={course.rowId} className="flex flex-wrap items-center gap-x-6 gap-y-2 px-4 py-4 sm:px-5">
              <div className="min-w-0 flex-1 basis-64">
                <Link href={paths.studioCourse(course)} className="link">
                  {course.name}
                </Link>
                <p className="text-sm text-muted">{describeSize(course)}</p>
              </div>
              <span className="text-sm text-muted">{count(course.learners, "learner")}</span>
              <AudienceBadge visibility={course.visibility} />
            </li>
          ))}
          {drafts.map((draft) => (
            <li key={draft.catalogId} className="flex items-center justify-between gap-6 px-4 py-4 sm:px-5">
              <Link href={paths.studioCourse(draft, "edit")} className="link min-w-0">
                {draft.name}
              </Link>
              <Badge tone="warn">Not published</Badge>
            </li>
          ))}
        </ul>
      )}
    </>
  );
}
