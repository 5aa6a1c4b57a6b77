import clsx from "clsx";
import { BookOpen, Check, Hourglass, Lock, Play, RotateCcw, Sparkles, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { useTranslations } from "#translations";
import { LocalTime } from "@/components/ui/local-time";
import { tones } from "@/components/ui/tones";
import { usePercent } from "@/components/ui/use-percent";
import type { Level, TopicLevel } from "@/lib/services/learning/topic-levels";
import { inChapters } from "./chapters";
import { levelTones } from "./level-tones";

interface Props {
  topics: readonly TopicLevel[];
  /** Something to do with a topic, shown beside it. */
  action: (topic: TopicLevel) => ReactNode;
}

const icons: Record<Level, LucideIcon> = {
  locked: Lock,
  ready: Play,
  learning: BookOpen,
  needs_work: RotateCcw,
  placed: Sparkles,
  strong: Check,
  fading: Hourglass,
};

function Marker({ topic: { level, progress, name } }: { topic: TopicLevel }) {
  const t = useTranslations("progress");
  const percent = usePercent();
  const Icon = icons[level];
  return (
    <div
      role="progressbar"
      aria-label={t("masteryOf", { topic: name })}
      aria-valuenow={Math.round(progress * 100)}
      aria-valuetext={percent(progress)}
      className={clsx("relative grid size-11 shrink-0 place-items-center rounded-full", tones[levelTones[level]])}
    >
      <svg aria-hidden viewBox="0 0 44 44" className="absolute inset-0 -rotate-90 fill-none stroke-current">
        <circle cx={22} cy={22} r={20.5} strokeWidth={3} pathLength={1} strokeDasharray={`${progress} 1`} />
      </svg>
      <Icon aria-hidden size={18} />
    </div>
  );
}

function TopicEntry({ topic, action }: { topic: TopicLevel } & Pick<Props, "action">) {
  const t = useTranslations("progress");
  const { level, name, review, mastered } = topic;
  return (
    <li className="group relative flex items-start gap-3 pb-5 last:pb-0">
      <span
        className={clsx("absolute top-11 bottom-0 left-5.25 w-0.5 group-last:hidden", mastered ? "bg-good" : "bg-line")}
      />
      <Marker topic={topic} />
      <div className="min-w-0 flex-1">
        <p className={clsx("font-medium", level === "locked" && "text-muted")}>{name}</p>
        <p className="text-sm text-muted">
          <span className="font-medium">{t(`levels.${level}`)}</span>
          {review && (
            <>
              {" "}
              · {review.day === 0 ? t("reviewToday") : t.rich("reviewOn", { date: () => <LocalTime at={review.at} /> })}
            </>
          )}
        </p>
      </div>
      <div className="pt-1.5">{action(topic)}</div>
    </li>
  );
}

/** The course's topics in order, joined by a line within each chapter. */
export function TopicMap({ topics, action }: Props) {
  const chapters = inChapters(topics);
  return (
    <div className={clsx("grid gap-4", chapters.length > 1 && "md:grid-cols-2")}>
      {chapters.map((chapter) => (
        <div key={chapter.topics[0]?.id} className="card min-w-0 space-y-4 p-4 sm:p-5">
          {chapter.name && chapters.length > 1 && <h3 className="text-sm font-semibold text-muted">{chapter.name}</h3>}
          <ol>
            {chapter.topics.map((topic) => (
              <TopicEntry key={topic.id} topic={topic} action={action} />
            ))}
          </ol>
        </div>
      ))}
    </div>
  );
}
