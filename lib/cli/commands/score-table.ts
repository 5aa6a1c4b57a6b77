import type { Design } from "@/lib/engine/testing/design";
import type { Scale, Test } from "@/lib/engine/testing/test";
import { failure } from "@/lib/errors";
import type { BankFile } from "@/lib/formats/read-bank";
import { decimals, print, table } from "../output";
import { describePrior, testForGroup } from "../scoring";
import { writeRecords } from "../table-files";
import type { ScoreOptions } from "./score-options";

export function soleScale(test: Test, option: string): Scale {
  const [scale] = test.scales;
  if (!scale || test.scales.length > 1) throw failure("bad_request", "option_needs_one_scale", { option });
  return scale;
}

export function printScoreTable(bank: BankFile, design: Design, options: ScoreOptions): void {
  const { test, prior } = testForGroup(bank, design, options.population);
  const [method] = test.methods.final;
  if (method !== "EAP.SUM" && method !== "INV.TCC") throw failure("bad_request", "score_table_method");
  const { pool, models } = soleScale(test, "--table");
  const form = pool.flatMap(({ index }) => models[index] ?? []);
  const rows = test.scorer.table(method, form).map((row, sum_score) => ({ sum_score, ...row }));
  const priors = method === "EAP.SUM" ? [prior] : [];
  if (options.out !== undefined) writeRecords(options.out, rows);
  print(options, { method, table: rows, priors }, () => {
    const cells = rows.map(({ sum_score, theta, se, flag }) => [
      String(sum_score),
      decimals(theta),
      decimals(se),
      flag ?? "",
    ]);
    return [table(["Sum score", "Theta", "SE", "Flag"], cells), ...priors.map(describePrior)].join("\n\n");
  });
}
