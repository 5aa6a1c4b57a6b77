import { readFileSync, writeFileSync } from "node:fs";
import { failure } from "@/lib/errors";
import { decodeText } from "@/lib/formats/decode-text";
import { parseJson } from "@/lib/formats/json";

export function readInput(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw failure("bad_request", "cannot_read_file", { path, cause: code, detail: message });
  }
}

export function writeOutput(path: string, text: string): void {
  try {
    writeFileSync(path, text);
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw failure("bad_request", "cannot_write_file", { path, cause: code, detail: message });
  }
}

export const loadJson = (path: string): unknown => parseJson(decodeText(readInput(path), path), path);
