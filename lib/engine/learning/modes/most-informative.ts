import type { BankTopic, Question } from "../../bank";
import type { Random } from "../../random";

export interface Selection {
  topic: BankTopic;
  item: Question;
}

/**
 * The most informative unused question (Birnbaum, 1968) among the topics that have been asked least so far, so that a
 * test visits every topic before it returns to one. Equally good questions are equally likely.
 */
export function mostInformative(
  topics: Iterable<BankTopic>,
  theta: number,
  used: readonly { itemId: string; topicId: string }[],
  random: Random,
): Selection | undefined {
  const usedIds = new Set(used.map(({ itemId }) => itemId));
  const timesAsked = new Map<string, number>();
  for (const { topicId } of used) timesAsked.set(topicId, (timesAsked.get(topicId) ?? 0) + 1);

  let leader: (Selection & { asked: number; information: number }) | undefined;
  let ties = 0;
  for (const topic of topics) {
    const asked = timesAsked.get(topic.id) ?? 0;
    if (leader && asked > leader.asked) continue;
    for (const item of topic.questions) {
      const information = item.model.information(theta);
      const lead = !leader || asked < leader.asked ? 1 : information - leader.information;
      if (lead < 0 || usedIds.has(item.id)) continue;
      ties = lead > 0 ? 1 : ties + 1;
      if (ties === 1 || random() * ties < 1) leader = { topic, item, asked, information };
    }
  }
  return leader && { topic: leader.topic, item: leader.item };
}
