/* What the files of calibration programs hold. It is printed as JSON, and so its names are snake_case. */
import type { ItemRecord, StandardErrors } from "@/lib/engine/calibration/result";

type Figure = number | null;

export type ProgramItem = ItemRecord & {
  line: number;
  se?: StandardErrors;
  fit?: { chi_square: Figure; df: Figure; p: Figure };
};

export interface ProgramGroup {
  name: string;
  /** With several dimensions, of the first. */
  mean: number;
  sd: number;
  histogram?: { points: number[]; weights: number[] };
  dimensions?: { means: number[]; sds: number[]; correlations: number[][] };
  /** Its own parameters, where they differ from the file's `items`. */
  items?: ProgramItem[];
}

export interface ProgramScore {
  id: string;
  group: string;
  theta: Figure;
  se: Figure;
  test?: string;
  tried?: Figure;
  right?: Figure;
  imputation?: number;
}

export interface ProgramStatistic {
  id: string;
  /** The heading of its table: a subtest, a group or all groups. */
  table: string;
  tried: Figure;
  right: Figure;
  p: Figure;
  logit: Figure;
  point_biserial: Figure;
  biserial: Figure;
}

export interface ProgramFile {
  /** D, if the file or its program settles it. */
  scaling?: number;
  items?: ProgramItem[];
  groups?: ProgramGroup[];
  scores?: ProgramScore[];
  statistics?: ProgramStatistic[];
  run?: { converged: boolean; cycles: Figure; largest_change: Figure; log_likelihood: Figure };
  notes: string[];
}

export interface ProgramFormat {
  name: string;
  /** By content alone, since several programs use the same endings. */
  recognises(lines: readonly string[]): boolean;
  read(lines: readonly string[], subject: string): ProgramFile;
}
