import { useTranslations } from "#translations";
import { Badge } from "@/components/ui/badge";
import { Form, Submit } from "@/components/ui/form";
import { Link } from "@/components/ui/link";
import { LocalTime } from "@/components/ui/local-time";
import { Table } from "@/components/ui/table";
import { paths } from "@/lib/paths";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { AttemptUnderWay } from "@/lib/services/testing/oversee-attempt";
import type { Watched, WatchedLearner } from "@/lib/services/gradebook/watch-assignment";
import { wallClock } from "@/lib/zoned-time";
import { GradeResult, StatusBadge } from "../gradebook/grade-view";
import { ExceptionDialog } from "./exception-dialog";

export type LiveActions = Record<"addTime" | "closeAttempt" | "setException", FormAction>;

const MORE_MINUTES = 5;

function AttemptProgress({ underWay: { answered, length, endsAt }, now }: { underWay: AttemptUnderWay; now: number }) {
  const t = useTranslations("assignments.live");
  return (
    <div className="space-y-1 whitespace-nowrap">
      <p>{t("answered", { answered, length })}</p>
      <div aria-hidden className="h-1.5 w-32 overflow-hidden rounded-full bg-sunken">
        <div className="h-full bg-accent" style={{ width: `${(100 * answered) / Math.max(1, length)}%` }} />
      </div>
      {endsAt && (
        <p className="text-xs text-muted">
          {t("minutesLeft", { minutes: Math.max(0, Math.ceil((endsAt.getTime() - now) / 60_000)) })}
        </p>
      )}
    </div>
  );
}

function ExceptionNotes({ learner: { exception }, timeZone }: { learner: WatchedLearner; timeZone: string }) {
  const t = useTranslations("assignments.live");
  if (!exception) return null;
  const { extendedTo, extraTimePercent, extraAttempts } = exception;
  return (
    <div className="text-xs text-muted">
      {extendedTo && (
        <p>{t.rich("extended", { date: () => <LocalTime at={extendedTo} timeZone={timeZone} withTime /> })}</p>
      )}
      {extraTimePercent > 0 && <p>{t("extraTime", { percent: extraTimePercent })}</p>}
      {extraAttempts > 0 && <p>{t("extraAttempts", { count: extraAttempts })}</p>}
    </div>
  );
}

function LearnerRow({
  watched,
  learner,
  actions,
}: {
  watched: Watched;
  learner: WatchedLearner;
  actions: LiveActions;
}) {
  const t = useTranslations("assignments.live");
  const { group, assignment, now } = watched;
  const { assignmentId, catalogId, testId, dueAt, closesAt } = assignment;
  const { userId, name, grade, underWay, exception } = learner;
  const address = { workspaceId: group.workspaceId, classId: group.classId, assignmentId, userId };
  const result = grade.status !== "excused" && <GradeResult grade={grade} />;
  return (
    <tr>
      <td>
        <Link href={paths.classLearner(group, userId)} className="link">
          {name}
        </Link>
        <ExceptionNotes learner={learner} timeZone={group.timeZone} />
      </td>
      <td>
        <div className="flex flex-wrap gap-1">
          <StatusBadge status={grade.status} />
          {grade.isOverdue && <Badge tone="warn">{t("overdue")}</Badge>}
          {underWay?.isOffline && <Badge tone="bad">{t("offline")}</Badge>}
        </div>
      </td>
      <td>
        {grade.attempt && testId !== null ? (
          <Link
            href={paths.studioTest({ ...group, catalogId, testId }, `attempts/${grade.attempt.id}`)}
            className="block min-h-6 [&>p:first-child]:link"
          >
            {result}
            <span className="sr-only">{t("seeAttempt", { name })}</span>
          </Link>
        ) : (
          result
        )}
        {grade.attempts > 1 && <p className="text-xs text-muted">{t("attempts", { count: grade.attempts })}</p>}
        {underWay && <AttemptProgress underWay={underWay} now={now} />}
      </td>
      <td>
        <div className="flex gap-2 whitespace-nowrap">
          {underWay?.endsAt && (
            <Form action={actions.addTime} values={{ ...address, minutes: String(MORE_MINUTES) }}>
              <Submit variant="secondary" size="small" aria-label={t("addTimeFor", { minutes: MORE_MINUTES, name })}>
                {t("addTime", { minutes: MORE_MINUTES })}
              </Submit>
            </Form>
          )}
          {underWay && (
            <Form action={actions.closeAttempt} values={address} confirm={t("closeAsk", { name })}>
              <Submit variant="secondary" size="small" aria-label={t("closeFor", { name })}>
                {t("close")}
              </Submit>
            </Form>
          )}
          <ExceptionDialog
            address={address}
            name={name}
            timeZone={group.timeZone}
            isTest={testId !== null}
            hasDeadline={Boolean(dueAt ?? closesAt)}
            exception={exception}
            extendedTo={exception?.extendedTo ? wallClock(exception.extendedTo, group.timeZone) : undefined}
            save={actions.setException}
          />
        </div>
      </td>
    </tr>
  );
}

export function LiveTable({ watched, actions }: { watched: Watched; actions: LiveActions }) {
  const t = useTranslations("assignments.live");
  const { group, assignment, learners } = watched;
  const { workspaceId, classId } = group;
  const timed = learners.filter(({ underWay }) => underWay?.endsAt);
  return (
    <>
      {timed.length > 1 && (
        <Form
          action={actions.addTime}
          values={{ workspaceId, classId, assignmentId: assignment.assignmentId, minutes: String(MORE_MINUTES) }}
        >
          <Submit variant="secondary">{t("addTimeAll", { minutes: MORE_MINUTES })}</Submit>
        </Form>
      )}
      <Table label={t("table")} columns={[t("learner"), t("status"), t("result"), t("actions")]}>
        {learners.map((learner) => (
          <LearnerRow key={learner.userId} watched={watched} learner={learner} actions={actions} />
        ))}
      </Table>
    </>
  );
}
