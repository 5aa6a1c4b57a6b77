/* A large document is an object with long lists in it. These read and write each list a piece at a time. */
import type { Stages } from "@/lib/engine/stages";
import { isRecord } from "@/lib/validation";
import { limits } from "./limits";

const PIECE_CHARACTERS = 100_000;
const PIECE_ENTRIES = 200;
const QUOTE = 0x22;
const COMMA = 0x2c;
const BACKSLASH = 0x5c;
const OPEN_LIST = 0x5b;
const CLOSE_LIST = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;

function closingQuote(text: string, opening: number): number {
  let at = opening + 1;
  while (at < text.length && text.charCodeAt(at) !== QUOTE) at += text.charCodeAt(at) === BACKSLASH ? 2 : 1;
  return at;
}

/** Throws at any fault. It only finds where to cut: every character still goes through `JSON.parse`. */
function* parsePieces(text: string, pieceSize: number): Stages<unknown> {
  const lists: unknown[][][] = [];
  /** The text with `[n]` in place of the nth list. */
  let frame = "";
  let pieces: unknown[][] | undefined;
  let from = 0;
  for (let at = 0, depth = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) at = closingQuote(text, at);
    else if (code === OPEN_LIST || code === OPEN_OBJECT) {
      if (++depth > limits.nesting) throw new RangeError("Too deep");
      if (depth !== 2 || code !== OPEN_LIST) continue;
      frame += `${text.slice(from, at)}[${lists.length}`;
      lists.push((pieces = []));
      from = at + 1;
    } else if (code === COMMA || code === CLOSE_LIST || code === CLOSE_OBJECT) {
      const isEnd = code !== COMMA;
      if (pieces && depth === 2 && (isEnd || at - from >= pieceSize)) {
        const piece = JSON.parse(`[${text.slice(from, at)}]`) as unknown[];
        if (piece.length === 0 && (!isEnd || pieces.length > 0)) throw new SyntaxError("A stray comma");
        pieces.push(piece);
        [pieces, from] = isEnd ? [undefined, at] : [pieces, at + 1];
        yield;
      }
      if (isEnd) depth--;
    }
  }
  const value = JSON.parse(frame + text.slice(from)) as object;
  for (const field of Object.values(value)) {
    if (!Array.isArray(field)) continue;
    for (const piece of lists[field.pop() as number] ?? []) for (const entry of piece) field.push(entry);
  }
  return value;
}

/** A text that is short, faulty or very deep is left to `whole`. */
export function* parseJsonInStages(
  text: string,
  whole: (text: string) => unknown,
  pieceSize = PIECE_CHARACTERS,
): Stages<unknown> {
  try {
    if (text.length > pieceSize && /^\s*\{/.test(text)) return yield* parsePieces(text, pieceSize);
  } catch {
    // Read whole, it will have its fault named by line, or its trailing commas forgiven.
  }
  return whole(text);
}

/** What `JSON.stringify` gives of plain data, in pieces. */
export function* jsonPieces(document: unknown, pieceSize = PIECE_ENTRIES): Generator<string, undefined, undefined> {
  if (!isRecord(document)) return yield JSON.stringify(document);
  const fields = Object.entries(document).filter(([, value]) => value !== undefined);
  yield "{";
  for (const [at, [name, value]] of fields.entries()) {
    yield `${at > 0 ? "," : ""}${JSON.stringify(name)}:`;
    if (!Array.isArray(value)) {
      yield JSON.stringify(value);
      continue;
    }
    yield "[";
    for (let from = 0; from < value.length; from += pieceSize)
      yield (from > 0 ? "," : "") + JSON.stringify(value.slice(from, from + pieceSize)).slice(1, -1);
    yield "]";
  }
  yield "}";
}
