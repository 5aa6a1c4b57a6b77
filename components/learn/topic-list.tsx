import type { ReactNode } from "react";
import { ProgressBar } from "@/components/charts/progress-bar";
import { Badge } from "@/components/ui/badge";
import { LocalTime } from "@/components/ui/local-time";
import type { TopicLevel } from "@/lib/services/learning/topic-levels";
import { levels } from "./words";

interface Props {
  topics: readonly TopicLevel[];
  /** Something to do with a topic, shown at the end of its row. */
  action?: (topic: TopicLevel) => ReactNode;
}

function TopicRow({ topic, action }: { topic: TopicLevel } & Pick<Props, "action">) {
  const { label, tone } = levels[topic.level];
  return (
    <li className="grid grid-cols-[minmax(0,1fr)_auto] items-center gap-x-4 gap-y-2 px-4 py-3 sm:grid-cols-[minmax(0,1fr)_8rem_8rem_auto] sm:px-5">
      <div>
        <p className="font-medium">{topic.name}</p>
        {topic.level === "strong" && topic.dueAt !== undefined && (
          <p className="text-xs text-muted">
            Next review <LocalTime at={topic.dueAt} />
          </p>
        )}
      </div>
      <div className="justify-self-end sm:justify-self-start">
        <Badge tone={tone}>{label}</Badge>
      </div>
      <ProgressBar
        value={topic.progress}
        label={`Mastery of ${topic.name}`}
        className={action ? "" : "max-sm:col-span-2"}
      />
      {action && <div className="flex min-w-20 justify-end">{action(topic)}</div>}
    </li>
  );
}

/** Mastery by topic, in teaching order, under the chapters that group them. */
export function TopicList({ topics, action }: Props) {
  const chapters: { name?: string; topics: TopicLevel[] }[] = [];
  for (const topic of topics) {
    const last = chapters.at(-1);
    if (last && last.name === topic.chapter) last.topics.push(topic);
    else chapters.push({ name: topic.chapter, topics: [topic] });
  }
  return (
    <div className="card divide-y divide-line overflow-hidden">
      {chapters.map((chapter) => (
        <div key={chapter.topics[0]?.id}>
          {chapter.name && chapters.length > 1 && (
            <h3 className="bg-sunken px-4 py-2 text-sm font-semibold text-muted sm:px-5">{chapter.name}</h3>
          )}
          <ul className="divide-y divide-line">
            {chapter.topics.map((topic) => (
              <TopicRow key={topic.id} topic={topic} action={action} />
            ))}
          </ul>
        </div>
      ))}
    </div>
  );
}
