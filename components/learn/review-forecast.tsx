import { useTranslations } from "#translations";
import { DayChart } from "@/components/charts/day-chart";
import { Field, Form, Submit } from "@/components/ui/form";
import { LocalTime } from "@/components/ui/local-time";
import { Section } from "@/components/ui/page";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { CourseOverview } from "@/lib/services/courses/course-overview";

interface Props {
  course: CourseOverview;
  setExamDate: FormAction;
}

function Pace({ topicsLeft, daysLeft }: { topicsLeft: number; daysLeft: number }) {
  const t = useTranslations("learn.forecast");
  if (topicsLeft === 0) return t("allMastered");
  const days = Math.floor(daysLeft / topicsLeft);
  if (days > 1) return t("slowPace", { topicsLeft, days });
  return t("fastPace", { topicsLeft, perDay: Math.ceil(topicsLeft / daysLeft) });
}

function ExamPlan({ course, setExamDate }: Props) {
  const t = useTranslations("learn.forecast");
  const { exam, topics, mastered } = course.standing;
  const { workspaceId, catalogId, isPreview } = course;
  const values = { workspaceId, catalogId, preview: isPreview ? "1" : undefined };
  return (
    <div className="card min-w-0 space-y-3 p-4 text-sm sm:p-5">
      <h3 className="font-semibold">{exam ? t("examIn", { days: exam.daysLeft }) : t("noExam")}</h3>
      {exam ? (
        <Form key="remove" action={setExamDate} values={values} className="space-y-3">
          <p className="text-muted">
            {t.rich("plannedFor", { date: () => <LocalTime at={exam.at} /> })}{" "}
            <Pace topicsLeft={topics.length - mastered} daysLeft={exam.daysLeft} />
          </p>
          <Submit variant="secondary">{t("removeDate")}</Submit>
        </Form>
      ) : (
        <Form key="set" action={setExamDate} values={values} fields={["date"]} className="space-y-3">
          <Field type="date" name="date" label={t("examDate")} hint={t("examDateHint")} />
          <Submit variant="secondary">{t("plan")}</Submit>
        </Form>
      )}
    </div>
  );
}

export function ReviewForecast({ course, setExamDate }: Props) {
  const t = useTranslations("learn.forecast");
  const { topics, mastered, now } = course.standing;
  const points = topics.flatMap(({ review }) => (review ? { at: review.at, amounts: [1] } : []));
  const note = mastered > 0 ? t("note") : t("emptyNote");
  return (
    <Section title={t("title")} note={note}>
      <div className="grid gap-4 md:grid-cols-[2fr_1fr]">
        <DayChart
          title={t("chart")}
          unit={t("unit")}
          parts={[t("topics")]}
          points={points}
          now={now}
          from={0}
          days={14}
        />
        <ExamPlan course={course} setExamDate={setExamDate} />
      </div>
    </Section>
  );
}
