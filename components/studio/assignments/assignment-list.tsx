import { useTranslations } from "#translations";
import { Badge } from "@/components/ui/badge";
import { ButtonLink, Link } from "@/components/ui/link";
import type { Tone } from "@/components/ui/tones";
import { paths } from "@/lib/paths";
import type { OpenClass } from "@/lib/services/classes/find-class";
import type { AssignmentSummary, Phase } from "@/lib/services/gradebook/list-assignments";
import { useGradePercent } from "../gradebook/grade-view";
import { AssignmentDates } from "./dates";

const phaseTones: Record<Phase, Tone> = {
  draft: "neutral",
  scheduled: "accent",
  open: "good",
  past_due: "warn",
  closed: "neutral",
  removed: "neutral",
};

export function PhaseBadge({ phase }: { phase: Phase }) {
  const t = useTranslations("assignments.phase");
  return <Badge tone={phaseTones[phase]}>{t(phase)}</Badge>;
}

function Progress({ done, expected, missing, toMark, average }: AssignmentSummary) {
  const t = useTranslations("assignments.list");
  const percentText = useGradePercent();
  return (
    <p className="flex flex-wrap items-center gap-x-4 gap-y-1 text-sm text-muted">
      {toMark > 0 && <Badge tone="warn">{t("toMark", { count: toMark })}</Badge>}
      {missing > 0 && <Badge tone="bad">{t("missing", { count: missing })}</Badge>}
      {average !== undefined && <span>{t("average", { percent: percentText(average) })}</span>}
      <span className="font-medium text-ink">{t("done", { done, expected })}</span>
    </p>
  );
}

export function AssignmentList({ group, summaries }: { group: OpenClass; summaries: readonly AssignmentSummary[] }) {
  const t = useTranslations("assignments.list");
  return (
    <ul className="card divide-y divide-line">
      {summaries.map((summary) => {
        const { assignmentId, title, opensAt, dueAt, closesAt, isDraft } = summary.assignment;
        const href = paths.assignment({ ...group, assignmentId }, isDraft ? "edit" : undefined);
        return (
          <li key={assignmentId} className="flex flex-wrap items-center gap-x-6 gap-y-2 px-4 py-4 sm:px-5">
            <div className="min-w-0 flex-1 basis-64 space-y-1">
              <p className="flex flex-wrap items-center gap-2">
                <Link href={href} className="link min-w-0">
                  {title}
                </Link>
                <PhaseBadge phase={summary.phase} />
              </p>
              {!isDraft && (
                <p className="text-sm text-muted">
                  <AssignmentDates
                    opensAt={summary.phase === "scheduled" ? opensAt : undefined}
                    dueAt={dueAt}
                    closesAt={closesAt}
                    timeZone={group.timeZone}
                  />
                </p>
              )}
            </div>
            {isDraft ? (
              <ButtonLink href={href} variant="secondary" size="small">
                {t("setDraft")}
              </ButtonLink>
            ) : (
              <Progress {...summary} />
            )}
          </li>
        );
      })}
    </ul>
  );
}
