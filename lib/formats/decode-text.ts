import { invalidInput } from "@/lib/errors";

/** By the byte-order mark; without one, by the zero bytes that UTF-16 puts beside an ASCII first character. */
function encodingOf(bytes: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return "utf-8";
}

/** Reads UTF-8 or UTF-16. A legacy code page cannot be told from its bytes, so it is refused, not guessed. */
export function decodeText(bytes: Uint8Array, subject: string): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const lossy = new TextDecoder(encoding).decode(bytes);
    const line = lossy.slice(0, lossy.indexOf("\uFFFD")).split("\n").length;
    const message = `this is not ${encoding.toUpperCase()} text; save the file with the encoding UTF-8`;
    throw invalidInput(subject, [{ path: `line ${line}`, message }]);
  }
}
