import { itemDrift, type DriftOptions, type ItemDrift } from "@/lib/engine/diagnostics/drift";
import { loadData, type TableOptions } from "../load-data";
import { loadScale, noteCohorts, plainIds, type ScaleOptions } from "../parameter-files";
import { count, figure, print, progressBar, table, warn } from "../output";

export type DriftCommandOptions = DriftOptions & ScaleOptions & TableOptions & { json?: boolean };

/** A shift that explains less than this share of the gap leaves the rest to the curve's shape. */
const MOSTLY = 0.5;

function verdict({ flagged, shift, d2 }: ItemDrift): string {
  if (!flagged || shift === null || d2 === null) return "";
  return Math.abs(shift) < MOSTLY * Math.sqrt(d2)
    ? "changed shape"
    : shift > 0
      ? "has become easier"
      : "has become harder";
}

export function drift(bankPath: string, responsesPath: string, options: DriftCommandOptions): void {
  const bank = loadScale(bankPath, options);
  const known = plainIds(bank.scale, bankPath);
  const show = progressBar("Checking for drift");
  const { data } = loadData(responsesPath, { ...options, items: options.items ?? known }, bank);
  const found = itemDrift(data, bank.scale, {
    ...options,
    keepPopulation: bank.isGiven,
    onRound: (share) => show(share),
  });
  show(1);
  noteCohorts(found.population);
  if (!found.complete)
    warn(["Over half the items are flagged, so purifying stopped. Check D and the population, or calibrate afresh."]);
  print(options, found, () =>
    table(
      ["Item", "D2", "Answers", "Shift", "Flag"],
      found.items.map((item) => [item.id, figure(item.d2, 5), count(item.n), figure(item.shift), verdict(item)]),
    ),
  );
}
