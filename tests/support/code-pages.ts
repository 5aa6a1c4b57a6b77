/** Text as a program that uses a one-byte code page would save it. */
export function inCodePage(text, encoding) {
  const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const characters = new TextDecoder(encoding).decode(everyByte, { stream: true });
  return Buffer.from([...text].map((character) => characters.indexOf(character)));
}
