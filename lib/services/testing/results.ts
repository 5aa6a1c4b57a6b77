import type { Course } from "@/lib/catalog/course";
import type { Marks } from "@/lib/catalog/tests/marks";
import type { TestDefinition } from "@/lib/catalog/tests/schema";
import { reportingScale, type ResultFlag, type ScaleResult, type TestResult } from "@/lib/engine/testing/result";

/** An estimate on the scale that the design reports in. */
export interface ReportedScore {
  id: string;
  name: string;
  score: number;
  error: number;
  theta: number;
  se: number;
  items: number;
  /** How many questions were not reached, and count as wrong. */
  unreached?: number;
  flag?: ResultFlag;
  level?: { label: string; isClear: boolean };
}

export interface Report {
  /** Only of a fixed form of questions with right answers. */
  marks?: Marks;
  /** The average and spread of the reporting scale, and the cuts on it. */
  axis: { mean: number; sd: number; cuts: number[] };
  /** The names of the levels that the cuts divide, lowest first. */
  levels: string[];
  scores: ReportedScore[];
  subscores: ReportedScore[];
}

export function reportOf(
  { outline }: Course,
  { design }: TestDefinition,
  { scales, subscores }: TestResult,
  marks?: Marks,
): Report {
  const { mean, sd } = reportingScale(design);
  const reported = ({ id, name, theta, se, items, unreached, flag, classification }: ScaleResult): ReportedScore => ({
    id,
    name,
    theta,
    se,
    items,
    unreached,
    flag,
    score: mean + sd * theta,
    error: sd * se,
    level: classification && { label: classification.label, isClear: classification.isClear },
  });
  const isByTopic = ["topic", "chapter"].includes(design.report?.subscores ?? "");
  const { cuts = [], levels } = design.report ?? {};
  return {
    marks,
    levels:
      cuts.length > 0 ? Array.from({ length: cuts.length + 1 }, (_, at) => levels?.[at] ?? `Level ${at + 1}`) : [],
    axis: { mean, sd, cuts: cuts.map((cut) => mean + sd * cut) },
    scores: scales.map(reported),
    subscores: subscores.map((part) =>
      reported({ ...part, name: (isByTopic && outline.get(part.id)?.name) || part.name }),
    ),
  };
}
