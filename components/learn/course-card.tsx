import { useTranslations } from "#translations";
import { ProgressBar } from "@/components/charts/progress-bar";
import { Badge } from "@/components/ui/badge";
import { Link } from "@/components/ui/link";
import { usePercent } from "@/components/ui/use-percent";
import { paths } from "@/lib/paths";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { CourseOverview } from "@/lib/services/courses/course-overview";
import { NextAction } from "./next-action";

function CourseCard({ course, start }: { course: CourseOverview; start: FormAction }) {
  const t = useTranslations("learn");
  const percent = usePercent();
  const { standing } = course;
  const hasLessons = standing.topics.length > 0;
  return (
    <li className="card flex min-w-0 flex-col gap-4 p-5">
      <div className="flex-1 space-y-1.5">
        <h3 className="text-lg font-semibold tracking-tight">
          <Link href={paths.course(course)} className="hover:text-accent hover:underline">
            {course.name}
          </Link>
        </h3>
        {course.description && <p className="line-clamp-3 text-sm text-muted">{course.description}</p>}
      </div>
      {course.isStarted && hasLessons ? (
        <div className="space-y-1.5">
          <div className="flex justify-between gap-4 text-sm text-muted">
            <span>{t("mastered", { mastered: standing.mastered, topics: standing.topics.length })}</span>
            <span>{percent(standing.progress)}</span>
          </div>
          <ProgressBar value={standing.progress} label={t("card.progress", { course: course.name })} />
        </div>
      ) : (
        <p className="text-sm text-muted">
          {hasLessons
            ? t("card.size", { topics: standing.topics.length, questions: course.questions })
            : t("card.tests", { tests: course.tests.length })}
        </p>
      )}
      <div className="flex flex-wrap items-center gap-3">
        <NextAction course={course} start={start} />
        {standing.due > 0 && <Badge tone="warn">{t("card.due", { due: standing.due })}</Badge>}
        {hasLessons && standing.nextTopic === undefined && <Badge tone="good">{t("card.complete")}</Badge>}
      </div>
    </li>
  );
}

export function CourseCards({ courses, start }: { courses: readonly CourseOverview[]; start: FormAction }) {
  return (
    <ul className="grid gap-4 sm:grid-cols-2">
      {courses.map((course) => (
        <CourseCard key={course.rowId} course={course} start={start} />
      ))}
    </ul>
  );
}
