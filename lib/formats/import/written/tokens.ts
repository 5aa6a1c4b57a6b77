/* What each line of written questions looks like. What it is depends on its neighbours too. */
import { isLabelAt } from "../labels";
import { ANSWER, anyOf, EXPLANATION, HINT, isWord, KEY, OPTION, POINTS, QUESTION, RIGHT, TOPIC } from "../vocabulary";
import { partOf, type Line } from "./line";
import { optionIn, type OptionLine } from "./option-lines";

export type NoteKind = "explanation" | "hint" | "topic" | "points" | "other";

export type Token = { line: Line } & (
  | { kind: "text" }
  | { kind: "heading"; rest: Line }
  | { kind: "option"; option: OptionLine }
  /** `style` tells "1." from "1)". With `isNamed`, a word such as "Question" comes first, and may stand for the number. */
  | { kind: "numbered"; number?: number; style: string; isNamed: boolean; isStarred: boolean; rest: Line }
  | { kind: "bullet"; isStarred: boolean; rest: Line }
  | { kind: "answer"; rest: Line }
  | { kind: "note"; note: NoteKind; rest: Line }
);

const isAnswerName = isWord(
  `(?:the)?(?:${RIGHT}s?)?(?:${ANSWER}|${KEY})(?:s|en|is)?|${RIGHT}(?:${OPTION})?|${ANSWER}s?${RIGHT}s?`,
);
const isQuestionName = isWord(`${QUESTION}(?:no|nr)?|q|no|nr|item|problem|exercise`);
const notes: [NoteKind, (name: string) => boolean][] = [
  ["explanation", isWord(`(?:general)?${EXPLANATION}`)],
  ["hint", isWord(HINT)],
  ["points", isWord(POINTS)],
  ["topic", isWord(TOPIC)],
  ["other", isWord(anyOf("score difficulty dif level ref obj top msc nat bloom blooms type 难度"))],
];

const NAMED =
  /^(?:[✓✔✅→👉]\uFE0F?\s*)?\**[【[]?(\p{L}[\p{L}\p{M} '’()]{0,30}?)\**\s*(?:[:：=】\]]|\s[-–]\s|\.(?=\s*\p{Lu}\W*$))[:：]?(?:\*\*)?/u;
const NUMBERED =
  /^(?<star>[*+](?!\*)\s*)?(?:\*\*)?(?:(?<name>\p{L}[\p{L}\p{M} ]{0,15}?)\.?\s*[#№]?\s*)?(?<open>[(（第№#]?)(?<digits>\d{1,4})\s?(?<mark>[.．:：](?!\d)[)-]?|[)）、]|[题題問][.:：、]?|-(?=\s*\p{L}{2})|\t|$|(?<=\p{L}\s?\d+)\s)(?:\*\*(?=\s|$))?/u;
const BULLET = /^(?:[-*]\s+)?(?:\[(?<box>[ xX]?)\]|(?<sign>[•◦○●▪☐☑☒✓✔]|[-–+*](?=\s)))\s*/u;

function numberedIn(line: Line): Token | undefined {
  const found = NUMBERED.exec(line.text);
  const { star, name, open = "", digits, mark = "" } = found?.groups ?? {};
  if (!found || (name !== undefined && !isQuestionName(name))) return undefined;
  const isNamed = name !== undefined || /[第№]/.test(open);
  if (!isNamed && mark === "") return undefined;
  const isBold = line.text.startsWith("**") && line.text.endsWith("**") && !found[0].endsWith("**");
  return {
    line,
    kind: "numbered",
    number: Number(digits),
    style: isNamed ? "named" : open + mark,
    isNamed,
    isStarred: star !== undefined,
    rest: partOf(line, found[0].length, line.text.length - (isBold ? 2 : 0)),
  };
}

function namedIn(line: Line): Token | undefined {
  const [opening, name] = NAMED.exec(line.text) ?? [];
  if (!opening || !name) return undefined;
  const isBold = line.text.startsWith("**") && line.text.endsWith("**");
  const rest = partOf(line, opening.length, line.text.length - (isBold ? 2 : 0));
  if (isAnswerName(name)) return { line, kind: "answer", rest };
  if (isQuestionName(name)) return { line, kind: "numbered", style: "named", isNamed: true, isStarred: false, rest };
  const note = notes.find(([, isNamed]) => isNamed(name))?.[0];
  return note && { line, kind: "note", note, rest };
}

function tokenOf(line: Line): Token {
  const hashes = /^#{1,4} /.exec(line.text)?.[0].length ?? 0;
  const bare = hashes > 0 ? partOf(line, hashes) : line;
  const option = optionIn(line);
  if (option && !/^q$/i.test(option.label)) return { line, kind: "option", option };
  const found = numberedIn(bare) ?? namedIn(bare);
  if (found) return found;
  if (hashes > 1 || (line.isHeading && !/[?？]$/.test(line.text))) return { line, kind: "heading", rest: bare };
  if (/^(→|=>|⇒)/.test(line.text))
    return { line, kind: "answer", rest: partOf(line, line.text.startsWith("=") ? 2 : 1) };
  const bullet = BULLET.exec(line.text);
  if (!bullet) return { line, kind: "text" };
  const isStarred = /[xX+●☑☒✓✔]/.test(bullet.groups?.box ?? bullet.groups?.sign ?? "");
  return { line, kind: "bullet", isStarred, rest: partOf(line, bullet[0].length) };
}

/** An option of many lines is still shorter. */
const LONGEST_OPTION = 40;

/** Whether a second option comes after this one, before anything else that begins a question or ends one. */
function isFollowedBySecond(tokens: readonly Token[], at: number): boolean {
  const next = tokens.slice(at + 1, at + LONGEST_OPTION).find(({ kind }) => kind === "option" || kind === "answer");
  return next?.kind === "option" && !isLabelAt(next.option.label, 0);
}

const SIGNED = /^(\*(?![*\s])|\+(?=\p{L}))/u;

/** Lines with no labels below a question are its options, if some of them are starred. */
function withStarredLists(tokens: readonly Token[]): Token[] {
  const groups: Token[][] = [];
  for (const token of tokens) {
    if (token.line.isApart || token.kind === "numbered" || groups.length === 0) groups.push([token]);
    else groups.at(-1)?.push(token);
  }
  return groups.flatMap((group) => {
    const [first, ...rest] = group;
    const starred = rest.filter(({ line }) => SIGNED.test(line.text)).length;
    if (!first || starred === 0 || starred === rest.length || rest.some(({ kind }) => kind !== "text")) return group;
    const areAllSigned = rest.every(({ line }) => /^[+-]\D/.test(line.text));
    const options = rest.map(({ line }): Token => {
      const isStarred = SIGNED.test(line.text);
      return { line, kind: "bullet", isStarred, rest: partOf(line, Number(isStarred || areAllSigned)) };
    });
    return [first, ...options];
  });
}

export function tokensOf(lines: readonly Line[]): Token[] {
  return withStarredLists(lines.map(tokenOf)).map((token, at, all): Token => {
    if (token.kind !== "option") return token;
    const { label, mark, rest } = token.option;
    const { line } = token;
    // "A. Lincoln was?" is a question, and the "A:" below a "Q:" an answer.
    const isAlone = /^r$/i.test(label) || (isLabelAt(label, 0) && !isFollowedBySecond(all, at));
    if (!isAlone) return token;
    if (/[:：]/.test(mark) && /^[ar]$/i.test(label)) return { line, kind: "answer", rest };
    return all[at + 1]?.kind === "answer" && isLabelAt(label, 0) ? token : { line, kind: "text" };
  });
}
