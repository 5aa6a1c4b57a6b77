import { useFormatter, useTranslations } from "#translations";
import { LocalTime } from "@/components/ui/local-time";
import { Section } from "@/components/ui/page";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { CourseOverview } from "@/lib/services/courses/course-overview";
import { StartButton } from "./start-button";

/** What is due across a learner's courses, or else when the next review will be. */
export function DueList({ courses, start }: { courses: readonly CourseOverview[]; start: FormAction }) {
  const t = useTranslations("learn.due");
  const format = useFormatter();
  const due = courses.filter(({ standing }) => standing.due > 0);
  const next = courses
    .flatMap(({ standing }) => standing.topics)
    .reduce((soonest, { review }) => Math.min(soonest, review?.at ?? Infinity), Infinity);
  return (
    <Section title={t("title")}>
      {due.length === 0 ? (
        <p className="text-muted">
          {next === Infinity ? t("nothingYet") : t.rich("nothingUntil", { date: () => <LocalTime at={next} /> })}
        </p>
      ) : (
        <ul className="card divide-y divide-line">
          {due.map((course) => (
            <li key={course.rowId} className="flex flex-wrap items-center justify-between gap-3 px-5 py-4">
              <div className="min-w-0 flex-1 basis-48">
                <p className="font-medium">{course.name}</p>
                <p className="line-clamp-2 text-sm text-muted">
                  {format.list(
                    course.standing.topics.flatMap(({ review, name }) => (review?.day === 0 ? name : [])),
                    { type: "unit", style: "short" },
                  )}
                </p>
              </div>
              <StartButton start={start} course={course} mode="review">
                {t("reviewNow")}
              </StartButton>
            </li>
          ))}
        </ul>
      )}
    </Section>
  );
}
