import type { CatalogItem } from "@/lib/catalog/schema";
import { keysOf } from "@/lib/formats/import/again/likeness";
import type { DoubtfulMatch } from "@/lib/formats/import/again/recognise";
import { plainWords } from "@/lib/formats/import/text/markdown";

interface Gist {
  text: string;
  key: string;
}

/** A doubtful match in few enough words to put hundreds of them to an author. */
export interface MatchReport extends Pick<DoubtfulMatch, "id" | "where" | "isSame"> {
  itemId: string;
  inFile: Gist;
  inCourse: Gist;
}

const LONGEST = 400;

const shortened = (markdown: string) => {
  const words = Array.from(plainWords(markdown));
  return words.slice(0, LONGEST).join("") + (words.length > LONGEST ? "…" : "");
};

const gistOf = ({ content }: CatalogItem): Gist => ({
  text: shortened(content?.prompt ?? ""),
  key: shortened(keysOf(content).join("; ")),
});

export const describeMatch = ({ id, where, isSame, question, item }: DoubtfulMatch): MatchReport => ({
  id,
  where,
  isSame,
  itemId: item.item_id,
  inFile: gistOf(question),
  inCourse: gistOf(item),
});
