import { useTranslations } from "#translations";
import { ProgressBar } from "@/components/charts/progress-bar";
import { Badge } from "@/components/ui/badge";
import { LocalTime } from "@/components/ui/local-time";
import type { TopicLevel } from "@/lib/services/learning/topic-levels";
import { inChapters } from "./chapters";
import { levelTones } from "./level-tones";

function TopicRow({ topic }: { topic: TopicLevel }) {
  const t = useTranslations("progress");
  const { review, level } = topic;
  return (
    <li className="grid grid-cols-[minmax(0,1fr)_auto] items-center gap-x-4 gap-y-2 px-4 py-3 sm:grid-cols-[minmax(0,1fr)_8rem_8rem] sm:px-5">
      <div>
        <p className="font-medium">{topic.name}</p>
        {review && (
          <p className="text-xs text-muted">
            {review.day === 0 ? t("dueToday") : t.rich("nextReview", { date: () => <LocalTime at={review.at} /> })}
          </p>
        )}
      </div>
      <div className="justify-self-end sm:justify-self-start">
        <Badge tone={levelTones[level]}>{t(`levels.${level}`)}</Badge>
      </div>
      <ProgressBar value={topic.progress} label={t("masteryOf", { topic: topic.name })} className="max-sm:col-span-2" />
    </li>
  );
}

/** Mastery by topic, in teaching order, under the chapters that group them. */
export function TopicList({ topics }: { topics: readonly TopicLevel[] }) {
  const chapters = inChapters(topics);
  return (
    <div className="card divide-y divide-line overflow-hidden">
      {chapters.map((chapter) => (
        <div key={chapter.topics[0]?.id}>
          {chapter.name && chapters.length > 1 && (
            <h3 className="bg-sunken px-4 py-2 text-sm font-semibold text-muted sm:px-5">{chapter.name}</h3>
          )}
          <ul className="divide-y divide-line">
            {chapter.topics.map((topic) => (
              <TopicRow key={topic.id} topic={topic} />
            ))}
          </ul>
        </div>
      ))}
    </div>
  );
}
