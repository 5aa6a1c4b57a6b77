import type { Method } from "@/lib/engine/scoring/options";
import type { Design } from "@/lib/engine/testing/design";
import type { BankFile } from "@/lib/formats/read-bank";
import { populationIn } from "@/lib/formats/bank-details";
import type { TableOptions } from "../load-data";
import type { ReportedOptions } from "../scale-options";
import { loadDesign } from "../test-files";

export interface ScoreOptions extends TableOptions, ReportedOptions {
  method?: Method[];
  scaling?: number;
  range?: [number, number];
  points?: number;
  design?: string;
  population?: string;
  mean?: number;
  sd?: number;
  table?: boolean;
  curves?: boolean;
  at?: number[];
  plot?: string;
  personFit?: boolean;
  plausible?: number;
  seed: string;
  threads?: number;
  out?: string;
  json?: boolean;
}

/** A fixed form, scored as the design says, with the command line's options over the design's. */
export function scoringDesign(bank: BankFile, options: ScoreOptions): Design {
  const { estimate = {}, scales, report } = loadDesign(options.design);
  const { method, range, points, mean, sd } = options;
  const stated = estimate.prior?.type === "normal" ? estimate.prior : populationIn(bank, options.population);
  const given = { type: "normal", mean: mean ?? stated?.mean ?? 0, sd: sd ?? stated?.sd ?? 1 } as const;
  return {
    form: { type: "fixed" },
    estimate: {
      ...estimate,
      range: range ?? estimate.range,
      prior: (mean ?? sd) === undefined ? estimate.prior : given,
      quadrature: points === undefined ? estimate.quadrature : { ...estimate.quadrature, points },
      ...(method && { method, final: method }),
    },
    scales,
    report,
  };
}
