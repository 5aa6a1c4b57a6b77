import type { Grid } from "../grid";
import type { CalibrationOptions } from "../options";
import type { Respondents } from "./prox";
import type { Structure } from "./structure";

/** What the parts of a model are made from, besides each item's own plan. */
export interface Setting {
  options: CalibrationOptions;
  structure: Structure;
  grid: Grid;
  respondents: Respondents;
  /** The starting mean and SD of ability in the reference group. */
  mean: number;
  sd: number;
  /** For an item, its starting slope along each dimension on which it has one. With one dimension, nothing. */
  slopesOf: (item: number) => Map<number, number> | undefined;
  /** For nominal items: the standardised ability of those who gave an answer. */
  categoryMean: (item: number, category: number) => number;
}
