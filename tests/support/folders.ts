import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const root = join(import.meta.dirname, "..", "..");

/** A new folder that only its owner may enter, as a home folder often is. */
export function scratchFolder() {
  const path = mkdtempSync(join(tmpdir(), "ogive-test-"));
  return { path, remove: () => rmSync(path, { recursive: true, force: true }) };
}
