import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { inMegabytes, limits } from "./limits";
import { startsWith } from "./unpack";

export interface Image {
  /** The SHA-256 of its bytes, and an extension. A catalog therefore means the same images in every install. */
  name: string;
  bytes: Uint8Array;
}

function isSvg(bytes: Uint8Array): boolean {
  const start = new TextDecoder().decode(bytes.subarray(0, 5000));
  return /^\s*</.test(start) && /<(?![?!])(?:\w+:)?(\w*)/.exec(start.replace(/<!--.*?-->/gs, ""))?.[1] === "svg";
}

const kinds: Record<string, { type: string; matches: (bytes: Uint8Array) => boolean }> = {
  png: { type: "image/png", matches: (bytes) => startsWith(bytes, "\x89PNG\r\n") },
  jpg: { type: "image/jpeg", matches: (bytes) => startsWith(bytes, "\xff\xd8\xff") },
  gif: { type: "image/gif", matches: (bytes) => startsWith(bytes, "GIF87a") || startsWith(bytes, "GIF89a") },
  webp: { type: "image/webp", matches: (bytes) => startsWith(bytes, "RIFF") && startsWith(bytes, "WEBP", 8) },
  avif: { type: "image/avif", matches: (bytes) => startsWith(bytes, "ftypavif", 4) },
  bmp: { type: "image/bmp", matches: (bytes) => startsWith(bytes, "BM") && startsWith(bytes, "\0\0\0\0", 6) },
  svg: { type: "image/svg+xml", matches: isSvg },
};

/** The image, whose kind is told from its bytes and never from a file name; or why it cannot be one. */
export function readImage(bytes: Uint8Array): Image | { fault: string } {
  if (bytes.length > limits.imageBytes) return { fault: `is larger than ${inMegabytes(limits.imageBytes)}` };
  const extension = Object.entries(kinds).find(([, { matches }]) => matches(bytes))?.[0];
  if (!extension) return { fault: "is not a PNG, JPEG, GIF, WebP, AVIF, BMP or SVG image" };
  return { name: `${bytesToHex(sha256(bytes))}.${extension}`, bytes };
}

/** Nothing, if this is not the name of an image. */
export const mediaTypeOf = (name: string): string | undefined =>
  /^[\da-f]{64}\.[a-z]{3,4}$/.test(name) ? kinds[name.slice(65)]?.type : undefined;

/** What Markdown refers to it by. */
export const imageAddress = (name: string): string => `/api/images/${name}`;

export const imageNamesIn = (text: string): string[] => [
  ...new Set(text.match(/(?<=\/api\/images\/)[\da-f]{64}\.[a-z]{3,4}/g)),
];
