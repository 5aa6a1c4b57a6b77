import { personCount, personId, type ResponseData } from "@/lib/engine/calibration/response-data";
import type { Calibration, PersonScores } from "@/lib/engine/calibration/result";
import { populationsOf } from "@/lib/engine/scales/population";
import type { Method } from "@/lib/engine/scoring/options";
import { writeRows } from "../table-files";

/** As `ogive score` would give them from the calibration. */
export async function scoresBy(method: Method[], calibration: Calibration, data: ResponseData): Promise<PersonScores> {
  const { inRowOrder, scoreGroups } = await import("../scoring");
  const items = calibration.items.map(({ id, ...parameters }) => ({ id, parameters }));
  const bank = { scaling: calibration.scaling, items, groups: populationsOf(calibration) };
  const groups = await scoreGroups(bank, { form: { type: "fixed" }, estimate: { method } }, data);
  const results = inRowOrder(groups, (group) => group.results);
  const columns = (field: "theta" | "se") =>
    (results[0]?.scales ?? []).map((_, at) => Float64Array.from(results, ({ scales }) => scales[at]?.[field] ?? NaN));
  return { theta: columns("theta"), se: columns("se") };
}

export function writeScores(path: string, data: ResponseData, { theta, se }: PersonScores): void {
  const names = (name: string) => theta.map((_, at) => (theta.length > 1 ? `${name}${at + 1}` : name));
  const columns = [...theta, ...se];
  writeRows(path, ["id", ...names("theta"), ...names("se")], personCount(data), (person) => [
    personId(data, person),
    ...columns.map((values) => values[person]),
  ]);
}
