import { useTranslations } from "#translations";
import { AssignmentDates } from "@/components/studio/assignments/dates";
import { GradeResult, StatusBadge } from "@/components/studio/gradebook/grade-view";
import { Badge } from "@/components/ui/badge";
import { ButtonLink } from "@/components/ui/link";
import { Section } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { OwnAssignment } from "@/lib/services/gradebook/own-assignments";
import { StartButton } from "./start-button";

const ROW = "flex flex-wrap items-center justify-between gap-x-6 gap-y-3 px-5 py-4";
const RECENT = 5;

function NextStep({ own, start }: { own: OwnAssignment; start: FormAction }) {
  const t = useTranslations("gradebook.own");
  const { workspaceId, catalogId, testId, title, openAttemptId } = own;
  if (own.opensAt !== undefined) return null;
  if (testId === null) {
    const topic = own.topics?.find(({ isMastered }) => !isMastered);
    return (
      topic && (
        <StartButton
          start={start}
          course={{ workspaceId, catalogId, isPreview: false }}
          mode="learn"
          topicId={topic.id}
        >
          {t("practise", { topic: topic.name })}
        </StartButton>
      )
    );
  }
  return openAttemptId ? (
    <ButtonLink href={paths.attempt(openAttemptId)} aria-label={t("continueNamed", { title })}>
      {t("continue")}
    </ButtonLink>
  ) : (
    <ButtonLink href={paths.test({ workspaceId, catalogId, testId })} aria-label={t("startNamed", { title })}>
      {t("start")}
    </ButtonLink>
  );
}

function ToDo({ own, start }: { own: OwnAssignment; start: FormAction }) {
  const t = useTranslations("gradebook");
  const { title, className, opensAt, dueAt, closesAt, isOverdue, topics } = own;
  const mastered = topics?.filter(({ isMastered }) => isMastered).length ?? 0;
  return (
    <li className={ROW}>
      <div className="min-w-0 flex-1 basis-56 space-y-0.5">
        <p className="flex flex-wrap items-center gap-2 text-lg font-medium">
          <span className="min-w-0">{title}</span>
          {isOverdue && <Badge tone="warn">{t("own.overdue")}</Badge>}
        </p>
        <p className="flex flex-wrap gap-x-3 text-sm text-muted">
          <span>{className}</span>
          {topics && <span>{t("topics", { mastered, total: topics.length })}</span>}
          <AssignmentDates opensAt={opensAt} dueAt={dueAt} closesAt={closesAt} />
        </p>
      </div>
      <NextStep own={own} start={start} />
    </li>
  );
}

function Past({ own }: { own: OwnAssignment }) {
  const t = useTranslations("gradebook.own");
  const { title, className, status, grade, attemptId } = own;
  const isDone = status === "done" || status === "late";
  return (
    <li className={ROW}>
      <div className="min-w-0 flex-1 basis-48">
        <p className="flex flex-wrap items-center gap-2 font-medium">
          <span className="min-w-0">{title}</span>
          {isDone || status === "excused" ? <StatusBadge status={status} /> : <Badge>{t("closed")}</Badge>}
        </p>
        <p className="text-sm text-muted">{className}</p>
      </div>
      <div className="max-w-xs min-w-0">
        {grade ? <GradeResult grade={grade} /> : isDone && <p className="text-sm text-muted">{t("keptBack")}</p>}
      </div>
      {attemptId && grade && (
        <ButtonLink
          href={paths.attempt(attemptId)}
          variant="secondary"
          size="small"
          aria-label={t("seeNamed", { title })}
        >
          {t("see")}
        </ButtonLink>
      )}
    </li>
  );
}

const pastList = (past: readonly OwnAssignment[]) => (
  <ul className="card divide-y divide-line">
    {past.map((own) => (
      <Past key={own.key} own={own} />
    ))}
  </ul>
);

interface Props {
  toDo: readonly OwnAssignment[];
  past: readonly OwnAssignment[];
  start: FormAction;
}

/** What a learner's teachers have set, by date, and what came back. */
export function OwnAssignments({ toDo, past, start }: Props) {
  const t = useTranslations("gradebook.own");
  return (
    <>
      <Section title={t("toDo")}>
        {toDo.length === 0 ? (
          <p className="text-muted">{t("allDone")}</p>
        ) : (
          <ul className="card divide-y divide-line">
            {toDo.map((own) => (
              <ToDo key={own.key} own={own} start={start} />
            ))}
          </ul>
        )}
      </Section>
      {past.length > 0 && (
        <Section title={t("past")}>
          {pastList(past.slice(0, RECENT))}
          {past.length > RECENT && (
            <details className="space-y-3">
              <summary className="min-h-6 text-sm text-muted">{t("older", { count: past.length - RECENT })}</summary>
              {pastList(past.slice(RECENT))}
            </details>
          )}
        </Section>
      )}
    </>
  );
}
