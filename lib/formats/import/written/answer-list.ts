/* A list of answers below the questions: "1. B", "2. A, C", or "1-B 2-C 3-A" on one line. */
import { placeOfLetter } from "../labels";
import { ANSWER, isWord, KEY, RIGHT } from "../vocabulary";
import type { Token } from "./tokens";

export interface ListedAnswer {
  at: number;
  number: number;
  answer: string;
}

const isHeading = isWord(
  `(?:the)?(?:${RIGHT}s?|bảng|bang)?(?:${ANSWER}|${KEY})(?:s|en|es|ы|lar)?(?:${RIGHT}s?|key|sheet|list|s)?`,
);

const PAIR = /(\d{1,4})\s*[.):：、=–—-]*\s*\(?(\p{L}(?:\s*[,&/]\s*\p{L}(?!\p{L}))+|\p{Lu}{1,5}|\p{L})\)?(?![\p{L}])/gu;
const RANGE = /(\d{1,4})\s*[-–—~～]\s*\d{1,4}\s*[.:：、]?\s*([A-H]{2,})/g;

/** Nothing unless the whole text is numbers and their letters. */
function pairsIn(text: string, at: number): ListedAnswer[] | undefined {
  const spelledOut = text.replace(RANGE, (_, first: string, letters: string) =>
    Array.from(letters, (letter, step) => `${Number(first) + step}.${letter}`).join(" "),
  );
  if (/[\p{L}\p{N}]/u.test(spelledOut.replace(PAIR, ""))) return undefined;
  const pairs = Array.from(spelledOut.matchAll(PAIR), ([, number, answer = ""]) => ({
    at,
    number: Number(number),
    answer,
  }));
  return pairs.length > 0 && pairs.every(({ answer }) => placeOfLetter(answer.charAt(0)) >= 0) ? pairs : undefined;
}

/** The entries from this token on. Below a heading they may be in words. */
function entriesFrom(
  tokens: readonly Token[],
  start: number,
  isHeaded: boolean,
): { answers: ListedAnswer[]; end: number } {
  const answers: ListedAnswer[] = [];
  let end = start;
  for (let token = tokens[end]; token; token = tokens[++end]) {
    const { line } = token;
    const pairs = pairsIn(line.text, line.at);
    const isWorded = isHeaded && tokens[end + 1]?.kind !== "option";
    if (pairs) answers.push(...pairs);
    else if (
      isWorded &&
      token.kind === "numbered" &&
      token.number !== undefined &&
      token.number > (answers.at(-1)?.number ?? 0)
    )
      answers.push({
        at: line.at,
        number: token.number,
        answer: token.rest.text.replace(/^\p{L}{3,}\s*[:：]\s*/u, ""),
      });
    else {
      const last = answers.at(-1);
      if (token.kind !== "note" || token.note !== "explanation" || !last) break;
      last.answer += ` ${line.text}`;
    }
  }
  return { answers, end };
}

/** The list that begins at this token, if one does, and the index of the token after it. */
export function answerListAt(
  tokens: readonly Token[],
  start: number,
): { answers: ListedAnswer[]; end: number } | undefined {
  const token = tokens[start];
  if (!token) return undefined;
  const { line } = token;
  const inline = token.kind === "answer" ? pairsIn(token.rest.text, line.at) : undefined;
  if (inline && inline.length > 1) {
    const { answers, end } = entriesFrom(tokens, start + 1, false);
    return { answers: [...inline, ...answers], end };
  }
  const mayHead = token.kind === "answer" ? token.rest.text === "" : token.kind === "text" || token.kind === "heading";
  if (mayHead && isHeading(line.text)) {
    const list = entriesFrom(tokens, start + 1, true);
    return list.answers.length > 0 ? list : undefined;
  }
  // With no heading, or one in another language, it can only be letters that follow the last options.
  if (tokens[start - 1]?.kind !== "option" || token.kind === "option") return undefined;
  const isUnknownHeading =
    (token.kind === "text" || token.kind === "heading") && line.text.length < 40 && !/[?\d]/.test(line.text);
  const list = entriesFrom(tokens, isUnknownHeading ? start + 1 : start, false);
  return list.answers.length > 1 && tokens[list.end]?.kind !== "option" ? list : undefined;
}
