import { ProgressBar } from "@/components/charts/progress-bar";
import { Badge } from "@/components/ui/badge";
import { Link } from "@/components/ui/link";
import { count, percent } from "@/components/ui/words";
import { paths } from "@/lib/paths";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { CourseOverview } from "@/lib/services/learning/course-overview";
import { NextAction } from "./next-action";

function CourseCard({ course, start }: { course: CourseOverview; start: FormAction }) {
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
            <span>
              {standing.mastered} of {count(standing.topics.length, "topic")} mastered
            </span>
            <span>{percent(standing.progress)}</span>
          </div>
          <ProgressBar value={standing.progress} label={`Progress in ${course.name}`} />
        </div>
      ) : (
        <p className="text-sm text-muted">
          {hasLessons
            ? `${count(standing.topics.length, "topic")} · ${count(course.questions, "question")}`
            : count(course.tests.length, "test")}
        </p>
      )}
      <div className="flex flex-wrap items-center gap-3">
        <NextAction course={course} start={start} />
        {standing.due > 0 && <Badge tone="warn">{standing.due} due for review</Badge>}
        {hasLessons && standing.nextTopic === undefined && <Badge tone="good">Complete</Badge>}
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
