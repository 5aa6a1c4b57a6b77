import { readdirSync } from "node:fs";
import { dataOf } from "./calibration";
import { lacksShared, sharedPath, sharedTable } from "./shared";

export const calibrationFiles = lacksShared
  ? []
  : readdirSync(sharedPath("reference/calibration")).filter((name) => name.endsWith(".json"));

export function dataFor(file) {
  const records = sharedTable(`reference/calibration/${file.data}`);
  const itemIds = Object.keys(records[0]).filter((name) => name !== "group");
  const rows = records.map((record) => itemIds.map((id) => (record[id] === "" ? null : Number(record[id]))));
  return dataOf(rows, { itemIds, groups: records[0].group && records.map(({ group }) => group) });
}
