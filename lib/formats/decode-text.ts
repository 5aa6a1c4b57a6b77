import { quote } from "@/lib/validation";
import { decodeAs, guessCodePage } from "./code-page";
import { fileFault } from "./limits";
import { gunzipped, isZip, startsWith } from "./unpack";

/** By the byte-order mark; without one, by the zero bytes that UTF-16 puts beside an ASCII first character. */
function unicodeOf(bytes: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return "utf-8";
}

function tryDecoding(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return decodeAs(bytes, encoding, true);
  } catch {
    return undefined;
  }
}

function notIn(encoding: string, bytes: Uint8Array, subject: string) {
  const lossy = decodeAs(bytes, encoding);
  const line = lossy.slice(0, lossy.indexOf("\uFFFD")).split("\n").length;
  const message = `this is not ${encoding.toUpperCase()} text; save the file with the encoding UTF-8`;
  return fileFault(subject, message, `line ${line}`);
}

/** UTF-8 or UTF-16 and nothing else, as is right for what a program sends. */
export function decodeUnicode(bytes: Uint8Array, subject: string): string {
  const encoding = unicodeOf(bytes);
  const text = tryDecoding(bytes, encoding);
  if (text === undefined) throw notIn(encoding, bytes, subject);
  return text;
}

const notText: [(bytes: Uint8Array) => boolean, string][] = [
  [isZip, "it is a workbook or an archive, where text is expected"],
  [(bytes) => startsWith(bytes, "%PDF-"), "it is a PDF, which cannot be read"],
  [(bytes) => startsWith(bytes, "{\\rtf"), "it is rich text; save it as plain text"],
  [(bytes) => startsWith(bytes, "\xff\xfe\0\0"), "it is UTF-32; save it with the encoding UTF-8"],
  [
    (bytes) => startsWith(bytes, "\xd0\xcf\x11\xe0"),
    "it is an old Office file, or one with a password; save it as .xlsx or CSV, without a password",
  ],
];

/** A file that is mostly UTF-8 is damaged, or joined from two, and no code page would mend it. */
function isMostlyUnicode(bytes: Uint8Array): boolean {
  const unusual = decodeAs(bytes.subarray(0, 1_000_000), "utf-8").replace(/\p{ASCII}+/gu, "");
  const whole = unusual.replaceAll("\uFFFD", "").length;
  return startsWith(bytes, "\xef\xbb\xbf") || whole > unusual.length - whole;
}

const isEncoding = (name: string) => tryDecoding(new Uint8Array(), name) !== undefined;

function declaredEncoding(bytes: Uint8Array): string | undefined {
  const name = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/.exec(decodeAs(bytes.subarray(0, 200), "utf-8"))?.[1];
  return name && !/^utf/i.test(name) && isEncoding(name) ? new TextDecoder(name).encoding : undefined;
}

interface Decoded {
  text: string;
  /** The code page, if the file does not say which and it had to be guessed. */
  guessed?: string;
}

function decode(bytes: Uint8Array, subject: string, codePage?: string): Decoded {
  const unicode = unicodeOf(bytes);
  const text = tryDecoding(bytes, unicode);
  if (text !== undefined) return { text };
  if (codePage && !isEncoding(codePage)) throw fileFault(subject, `${quote(codePage)} is not the name of an encoding`);
  const known = codePage ? new TextDecoder(codePage).encoding : declaredEncoding(bytes);
  if (unicode !== "utf-8" || (!known && isMostlyUnicode(bytes))) throw notIn(unicode, bytes, subject);
  const encoding = known ?? guessCodePage(bytes);
  return { text: decodeAs(bytes, encoding), guessed: known ? undefined : encoding };
}

/** A text file as people save it: gzipped or not, in Unicode or a code page, which is `codePage` if that is given. */
export function decodeFile(file: Uint8Array, subject: string, codePage?: string): Decoded {
  const bytes = gunzipped(file, subject);
  const fault = notText.find(([isSuch]) => isSuch(bytes))?.[1];
  if (fault) throw fileFault(subject, fault);
  if (unicodeOf(bytes) === "utf-8" && bytes.subarray(0, Math.min(1000, bytes.length - 1)).includes(0))
    throw fileFault(subject, "it is not a text file");
  const { text, guessed } = decode(bytes, subject, codePage);
  // A second byte-order mark, or one that was itself misread; and the end-of-file marks of DOS and of C.
  const end = "\x1a\0".includes(text.at(-1) ?? " ") ? -1 : undefined;
  return { text: text.slice(0, end).replace(/^(\uFEFF|ï»¿)+/, ""), guessed };
}

export const decodeText = (bytes: Uint8Array, subject: string): string => decodeFile(bytes, subject).text;
