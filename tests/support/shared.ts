import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { gunzipSync } from "node:zlib";
import { parse } from "csv-parse/sync";
import { root } from "./folders";

const folder = resolve(root, process.env.OGIVE_SHARED_DIR || "../shared");

/** Other people's data is read in place and never committed. Without it these tests are skipped, except in CI. */
export const lacksShared = !existsSync(resolve(folder, "reference"));
if (lacksShared && process.env.CI === "true") throw new Error(`No reference data in ${folder}. Set OGIVE_SHARED_DIR.`);

export function sharedText(path) {
  const bytes = readFileSync(resolve(folder, path));
  return (path.endsWith(".gz") ? gunzipSync(bytes) : bytes).toString();
}

export const sharedJson = (path) => JSON.parse(sharedText(path));

export const sharedPath = (path) => resolve(folder, path);

export const sharedTable = (path) => parse(sharedText(path), { columns: true });

/** The JSON objects printed in a specification, as text, in order. */
export function printedObjects(path) {
  const found = [];
  let depth = 0;
  for (const line of sharedText(path).split("\n")) {
    if (depth === 0 && line.trim() !== "{") continue;
    if (depth === 0) found.push("");
    found[found.length - 1] += `${line}\n`;
    depth += line.split("{").length - line.split("}").length;
  }
  return found;
}
