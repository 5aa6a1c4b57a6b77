import { atOnce, type Stages } from "./stages";
import type { ItemModel } from "./irt/parameters";

export interface BankItem {
  id: string;
  /** Absent for an item that is read, not scored. */
  model?: ItemModel;
  /** The items that explain this one. */
  theoryIds: readonly string[];
  /** The topics that hold it directly. */
  topicIds: readonly string[];
  /** The least time in which it could be read. */
  readingMs: number;
  /** Open text: its score comes later, from a person. */
  isMarkedByHand?: boolean;
  /** It has other numbers each time that it is asked. */
  hasVariants?: boolean;
}

/** For an item whose text is not known. */
export const LEAST_READING_MS = 1000;

export type Question = BankItem & { model: ItemModel };

export const isQuestion = (item: BankItem): item is Question => item.model !== undefined;

/** A topic that holds items of its own. Topics that only group others do not reach the engine. */
export interface BankTopic {
  id: string;
  questions: readonly Question[];
  /** The items that are read. */
  cards: readonly BankItem[];
  /** The topics above it that tell it apart from others, from the outermost in. */
  groupIds: readonly string[];
  /**
   * Every topic at positions `start` to `end - 1` of the bank's order is a prerequisite. Topics are in depth-first
   * order, so a chain of any length is one span for each ordered ancestor.
   */
  prerequisites: readonly { start: number; end: number }[];
  /** Its place in the whole bank's order. */
  position: number;
}

/** What the engine knows of a catalog, or of the part of one that a filter selects. */
export interface Bank {
  /** The constant D. */
  scaling: number;
  items: ReadonlyMap<string, BankItem>;
  /** In teaching order: a topic's prerequisites come before it. */
  topics: ReadonlyMap<string, BankTopic>;
}

export function bankTopic(
  { id, position, prerequisites, groupIds }: Omit<BankTopic, "questions" | "cards">,
  items: readonly BankItem[],
): BankTopic {
  const questions = items.filter(isQuestion);
  const cards = items.filter((item) => !isQuestion(item));
  return { id, position, prerequisites, groupIds, questions, cards };
}

export const topicsOf = (bank: Bank, item: BankItem): BankTopic[] =>
  item.topicIds.flatMap((id) => bank.topics.get(id) ?? []);

export const isAllMarkedByHand = ({ questions }: BankTopic): boolean =>
  questions.length > 0 && questions.every(({ isMarkedByHand }) => isMarkedByHand);

export const topicSize = (topic: BankTopic): number => topic.questions.length + topic.cards.length;

type Keep = (item: BankItem, topic: BankTopic) => boolean;

/** The part of a bank that `keep` selects. Topics left with no items drop out. */
export function* selectInStages(bank: Bank, keep: Keep): Stages<Bank> {
  const items = new Map<string, BankItem>();
  const topics = new Map<string, BankTopic>();
  for (const topic of bank.topics.values()) {
    const kept = [...topic.cards, ...topic.questions].filter((item) => keep(item, topic));
    for (const item of kept) items.set(item.id, item);
    if (kept.length > 0) topics.set(topic.id, kept.length === topicSize(topic) ? topic : bankTopic(topic, kept));
    yield;
  }
  return { scaling: bank.scaling, items, topics };
}

export const selectFromBank = (bank: Bank, keep: Keep): Bank => atOnce(selectInStages(bank, keep));
