import { DayChart } from "@/components/charts/day-chart";
import { Field, Form, Submit } from "@/components/ui/form";
import { LocalTime } from "@/components/ui/local-time";
import { Section } from "@/components/ui/page";
import { count } from "@/components/ui/words";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { CourseOverview } from "@/lib/services/learning/course-overview";

interface Props {
  course: CourseOverview;
  setExamDate: FormAction;
}

function paceFor(topicsLeft: number, daysLeft: number): string {
  if (topicsLeft === 0) return "You have mastered every topic, and each will be fresh on the day.";
  const days = Math.floor(daysLeft / topicsLeft);
  const pace = days > 1 ? `one every ${days} days` : `${Math.ceil(topicsLeft / daysLeft)} a day`;
  return `With ${count(topicsLeft, "topic")} still to master, aim for ${pace}.`;
}

function ExamPlan({ course, setExamDate }: Props) {
  const { exam, topics, mastered } = course.standing;
  const { workspaceId, catalogId, isPreview } = course;
  const values = { workspaceId, catalogId, preview: isPreview ? "1" : undefined };
  return (
    <div className="card min-w-0 space-y-3 p-4 text-sm sm:p-5">
      <h3 className="font-semibold">{exam ? `Exam in ${count(exam.daysLeft, "day")}` : "Working towards an exam?"}</h3>
      {exam ? (
        <Form key="remove" action={setExamDate} values={values} className="space-y-3">
          <p className="text-muted">
            Your reviews are planned for <LocalTime at={exam.at} />. {paceFor(topics.length - mastered, exam.daysLeft)}
          </p>
          <Submit variant="secondary">Remove the date</Submit>
        </Form>
      ) : (
        <Form key="set" action={setExamDate} values={values} fields={["date"]} className="space-y-3">
          <Field
            type="date"
            name="date"
            label="Exam date"
            hint="Reviews are then timed so that all is fresh on the day."
          />
          <Submit variant="secondary">Plan for it</Submit>
        </Form>
      )}
    </div>
  );
}

export function ReviewForecast({ course, setExamDate }: Props) {
  const { topics, mastered, now } = course.standing;
  const points = topics.flatMap(({ review }) => (review ? { at: review.at, amounts: [1] } : []));
  const note =
    mastered > 0
      ? "Each topic comes back before you would forget it."
      : "Topics appear here once you have mastered them.";
  return (
    <Section title="Reviews ahead" note={note}>
      <div className="grid gap-4 md:grid-cols-[2fr_1fr]">
        <DayChart
          title="The next two weeks"
          unit="Topics to review"
          parts={["Topics"]}
          {...{ points, now }}
          from={0}
          days={14}
        />
        <ExamPlan course={course} setExamDate={setExamDate} />
      </div>
    </Section>
  );
}
