import { useTranslations } from "#translations";
import { Form, Submit } from "@/components/ui/form";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { paths } from "@/lib/paths";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { Watched } from "@/lib/services/gradebook/watch-assignment";
import { Figures } from "../gradebook/figures";
import { useGradePercent } from "../gradebook/grade-view";

interface Props {
  watched: Watched;
  release: FormAction;
}

/** Nothing where the rule has released them by itself. */
function Release({ watched, release, what }: Props & { what: "marks" | "answers" }) {
  const t = useTranslations("assignments.page");
  const { group, assignment } = watched;
  const { rule, releasedAt, isReleased } = {
    marks: {
      rule: assignment.releaseMarks,
      releasedAt: assignment.marksReleasedAt,
      isReleased: watched.areMarksReleased,
    },
    answers: {
      rule: assignment.releaseAnswers,
      releasedAt: assignment.answersReleasedAt,
      isReleased: watched.areAnswersReleased,
    },
  }[what];
  if (rule === "at_once" || (isReleased && !releasedAt)) return null;
  const { workspaceId, classId } = group;
  return (
    <Form
      action={release}
      values={{
        workspaceId,
        classId,
        assignmentId: assignment.assignmentId,
        what,
        takeBack: releasedAt ? "1" : undefined,
      }}
      className="card flex flex-wrap items-center justify-between gap-3 px-4 py-3 text-sm"
    >
      <p>{releasedAt ? t(`released.${what}`) : t(`keptBack.${what}`, { rule })}</p>
      <Submit variant="secondary" size="small">
        {releasedAt ? t(`takeBack.${what}`) : t(`release.${what}`)}
      </Submit>
    </Form>
  );
}

/** How far the class is, and what waits for the teacher. */
export function AssignmentState({ watched, release }: Props) {
  const t = useTranslations("assignments.page");
  const percentText = useGradePercent();
  const { group, assignment, done, expected, inProgress, missing, average, toMark } = watched;
  const marking = paths.studioCourse({ ...group, catalogId: assignment.catalogId }, "marking");
  const figures = [
    { name: t("figures.done"), value: t("outOf", { done, expected }) },
    { name: t("figures.inProgress"), value: inProgress },
    { name: t("figures.missing"), value: missing },
    { name: t("figures.average"), value: average === undefined ? undefined : percentText(average) },
  ];
  return (
    <>
      <Figures figures={figures} />
      {toMark > 0 && (
        <Notice tone="warn">
          {t.rich("markNow", {
            count: toMark,
            link: (text) => (
              <Link href={marking} className="link">
                {text}
              </Link>
            ),
          })}
        </Notice>
      )}
      <Release watched={watched} release={release} what="marks" />
      <Release watched={watched} release={release} what="answers" />
    </>
  );
}
