import { scoreTable } from "@/lib/engine/scales/score-table";
import type { Design } from "@/lib/engine/testing/design";
import { reportingScale } from "@/lib/engine/testing/result";
import type { Scale, Test } from "@/lib/engine/testing/test";
import { failure } from "@/lib/errors";
import type { BankFile } from "@/lib/formats/read-bank";
import { decimals, print, table } from "../output";
import { reportedScale } from "../scale-options";
import { describePrior, testForGroup } from "../scoring";
import { writeRecords } from "../table-files";
import { idsIn } from "../test-files";
import type { ScoreOptions } from "./score-options";

export function soleScale(test: Test, option: string): Scale {
  const [scale] = test.scales;
  if (!scale || test.scales.length > 1) throw failure("bad_request", "option_needs_one_scale", { option });
  return scale;
}

export function printScoreTable(bank: BankFile, design: Design, options: ScoreOptions): void {
  const ids = options.items && idsIn(bank, options.items);
  const form = { ...bank, items: bank.items.filter(({ id }) => ids?.includes(id) ?? true) };
  const { test, prior } = testForGroup(form, design, options.population);
  const [method] = (design.estimate?.final ?? design.estimate?.method) ? test.methods.final : ["EAP.SUM"];
  if (method !== "EAP.SUM" && method !== "INV.TCC") throw failure("bad_request", "score_table_method");
  soleScale(test, "--table");
  const reported = reportedScale(options, reportingScale(design)) ?? reportingScale(design);
  const rows = scoreTable(test, reported, method);
  const priors = method === "EAP.SUM" ? [prior] : [];
  if (options.out !== undefined)
    writeRecords(
      options.out,
      rows.map((row) => ({ ...row })),
    );
  print(options, { method, table: rows, priors }, () => {
    const cells = rows.map(({ sum_score, theta, se, score, score_se, flag }) => [
      String(sum_score),
      decimals(theta),
      decimals(se),
      options.round ? String(score) : decimals(score),
      decimals(score_se),
      flag ?? "",
    ]);
    return [table(["Sum score", "Theta", "SE", "Score", "Its SE", "Flag"], cells), ...priors.map(describePrior)].join(
      "\n\n",
    );
  });
}
