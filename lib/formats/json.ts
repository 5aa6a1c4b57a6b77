import { printParseErrorCode, visit } from "jsonc-parser";
import { invalidInput, type OgiveError } from "@/lib/errors";
import { decodeUnicode } from "./decode-text";
import { limits } from "./limits";

const faults: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: "unexpected characters (names and text go in straight double quotes)",
  PropertyNameExpected: "a field name in double quotes is expected",
  ValueExpected: "a value is expected",
  ColonExpected: "a colon is expected",
  CommaExpected: "a comma is expected",
  CloseBraceExpected: "a closing } is missing",
  CloseBracketExpected: "a closing ] is missing",
  EndOfFileExpected: "there is more after the end of the document",
  UnexpectedEndOfString: "text is missing its closing quote",
  InvalidEscapeCharacter: "a backslash must be doubled, as in \\\\frac",
  InvalidCharacter: "text holds a tab or line break, which must be written \\t or \\n",
  InvalidCommentToken: "comments are not allowed",
};

const tooDeep = (subject: string): OgiveError =>
  invalidInput(subject, [{ path: "", message: `it is nested more than ${limits.nesting} levels deep` }]);

/** Removes trailing commas, which Sana's specification prints in an example. Any other fault is reported by line. */
function withoutTrailingCommas(text: string, subject: string): string {
  const pieces: string[] = [];
  let copiedTo = 0;
  let lastComma = -1;
  let depth = 0;
  const open = () => {
    if (++depth > limits.nesting) throw tooDeep(subject);
  };
  const close = (offset: number) => {
    depth--;
    if (lastComma >= 0 && text.slice(lastComma + 1, offset).trim() === "") {
      pieces.push(text.slice(copiedTo, lastComma));
      copiedTo = lastComma + 1;
    }
    lastComma = -1;
  };
  visit(
    text,
    {
      onObjectBegin: open,
      onArrayBegin: open,
      onObjectEnd: close,
      onArrayEnd: close,
      onSeparator(separator, offset) {
        if (separator === ",") lastComma = offset;
      },
      onError(code, _offset, _length, line, column) {
        const message = `not valid JSON: ${faults[printParseErrorCode(code)] ?? "this cannot be read"}`;
        throw invalidInput(subject, [{ path: `line ${line + 1}, column ${column + 1}`, message }]);
      },
    },
    { allowTrailingComma: true, disallowComments: true },
  );
  return pieces.join("") + text.slice(copiedTo);
}

function isTooDeep(value: unknown, depth: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return depth >= limits.nesting || Object.values(value).some((entry) => isTooDeep(entry, depth + 1));
}

/** `subject` names the input in an error, such as "The request". */
export function parseJson(text: string, subject: string): unknown {
  if (text.trim() === "") throw invalidInput(subject, [{ path: "", message: "it is empty, where JSON is expected" }]);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    value = JSON.parse(withoutTrailingCommas(text, subject));
  }
  if (isTooDeep(value, 0)) throw tooDeep(subject);
  return value;
}

/** What a program sent. A file that a person saved goes through `decodeText` and `parseJson`. */
export const readJson = (bytes: Uint8Array, subject: string): unknown =>
  parseJson(decodeUnicode(bytes, subject), subject);
