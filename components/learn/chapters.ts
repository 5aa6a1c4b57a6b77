import type { TopicLevel } from "@/lib/services/learning/topic-levels";

/** Runs of topics under one chapter, in teaching order. */
export function inChapters(topics: readonly TopicLevel[]): { name?: string; topics: TopicLevel[] }[] {
  const chapters: ReturnType<typeof inChapters> = [];
  for (const topic of topics) {
    const last = chapters.at(-1);
    if (last && last.name === topic.chapter) last.topics.push(topic);
    else chapters.push({ name: topic.chapter, topics: [topic] });
  }
  return chapters;
}
