import { readFileSync, writeFileSync } from "node:fs";
import { OgiveError } from "@/lib/errors";
import { decodeText } from "@/lib/formats/decode-text";
import { parseJson } from "@/lib/formats/json";

const causes: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "it may not be read",
  ERR_FS_FILE_TOO_LARGE: "it is too large",
};

export function readInput(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new OgiveError("bad_request", `Cannot read ${path}: ${causes[code] ?? message}.`);
  }
}

export function writeOutput(path: string, text: string): void {
  try {
    writeFileSync(path, text);
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    const own = { ...causes, ENOENT: "there is no such folder", EACCES: "it may not be written" }[code];
    throw new OgiveError("bad_request", `Cannot write ${path}: ${own ?? message}.`);
  }
}

export const loadJson = (path: string): unknown => parseJson(decodeText(readInput(path), path), path);
