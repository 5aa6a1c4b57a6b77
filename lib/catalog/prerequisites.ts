import { within, type Problem } from "@/lib/errors";
import { quote } from "@/lib/validation";
import { comesBefore, outlineOf, type OutlineTopic } from "./outline";
import type { CatalogTopic } from "./schema";

/** Faults in the prerequisites that one topic names, with paths from that topic. */
export function prerequisiteFaults(topic: CatalogTopic, outline: ReadonlyMap<string, OutlineTopic>): Problem[] {
  const own = outline.get(topic.topic_id);
  return (topic.prerequisite_topic_refs ?? []).flatMap(({ topic_id }, at) => {
    const other = outline.get(topic_id);
    if (own && other && comesBefore(other, own)) return [];
    const message = other
      ? `${quote(other.name)} must come before this topic, and not contain it`
      : `no topic has the id ${quote(topic_id)}`;
    return { path: `prerequisite_topic_refs[${at}]`, message };
  });
}

/** The topics must form a tree. */
export function prerequisiteProblems(topics: readonly CatalogTopic[]): Problem[] {
  if (!topics.some((topic) => topic.prerequisite_topic_refs)) return [];
  const outline = new Map(outlineOf(topics).map((topic) => [topic.id, topic]));
  return topics.flatMap((topic, at) => within(`topics[${at}]`, prerequisiteFaults(topic, outline)));
}
