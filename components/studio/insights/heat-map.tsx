import clsx from "clsx";
import { useTranslations } from "#translations";
import { Link } from "@/components/ui/link";
import { usePercent } from "@/components/ui/use-percent";
import { paths } from "@/lib/paths";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";
import type { TopicLevel } from "@/lib/services/learning/topic-levels";
import type { LearnerReport } from "@/lib/services/reports/learner-reports";

interface Props {
  course: CatalogAddress;
  learners: readonly LearnerReport[];
  /** Which of the topics to show. */
  columns: { from: number; to: number };
}

const shades = [
  { below: 0.4, label: "low", look: "bg-bad text-surface" },
  { below: 0.6, label: "fair", look: "bg-warn-soft text-warn" },
  { below: 0.8, label: "good", look: "bg-good-soft text-good" },
  { below: Infinity, label: "high", look: "bg-good text-surface" },
] as const;

const untried = { label: "untried", look: "bg-sunken text-muted" } as const;

function Cell({ topic: { attempts, proficiency, level, name, mastered } }: { topic: TopicLevel }) {
  const t = useTranslations("results.byTopic");
  const progress = useTranslations("progress");
  const percent = usePercent();
  const isTried = attempts > 0 || mastered;
  const look = isTried ? shades.find(({ below }) => proficiency < below)?.look : untried.look;
  const words = isTried ? progress(`levels.${level}`) : t("shades.untried");
  return (
    <td
      title={`${name}: ${words}`}
      className={clsx("h-8 min-w-10 rounded text-center text-xs font-medium tabular-nums", look)}
    >
      {isTried && percent(proficiency)}
      <span className="sr-only"> {words}</span>
    </td>
  );
}

export function HeatMap({ course, learners, columns: { from, to } }: Props) {
  const t = useTranslations("results.byTopic");
  const topicsOf = (learner: LearnerReport | undefined) => learner?.standing.topics.slice(from, to) ?? [];
  const isRoomy = topicsOf(learners[0]).length <= 6;
  return (
    <div className="card space-y-3 p-3">
      <div role="region" aria-label={t("label")} tabIndex={0} className="relative overflow-x-auto">
        <table className="w-full border-separate border-spacing-0.5 text-sm">
          <thead>
            <tr className="text-xs text-muted">
              <th scope="col" className="sticky left-0 z-10 w-px bg-surface pb-1 text-left align-bottom font-medium">
                {t("learner")}
              </th>
              {topicsOf(learners[0]).map(({ id, name }) => (
                <th key={id} scope="col" title={name} className="pb-1 align-bottom font-medium">
                  <span
                    className={
                      isRoomy
                        ? "line-clamp-3"
                        : "inline-block max-h-40 rotate-180 truncate text-left align-bottom [writing-mode:vertical-rl]"
                    }
                  >
                    {name}
                  </span>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {learners.map((learner) => (
              <tr key={learner.userId}>
                <th scope="row" className="sticky left-0 z-10 bg-surface pr-3 text-left font-medium">
                  <Link
                    href={paths.studioLearner(course, learner.userId)}
                    className="block max-w-28 truncate py-1 hover:underline sm:max-w-48"
                  >
                    {learner.name}
                  </Link>
                </th>
                {topicsOf(learner).map((topic) => (
                  <Cell key={topic.id} topic={topic} />
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <ul aria-hidden className="flex flex-wrap gap-x-4 gap-y-1 text-xs text-muted">
        {[...shades, untried].map(({ label, look }) => (
          <li key={label} className="flex items-center gap-1.5">
            <span className={clsx("size-3 rounded-xs border border-line", look)} />
            {t(`shades.${label}`)}
          </li>
        ))}
      </ul>
    </div>
  );
}
