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
  return {
    marks,
    axis: { mean, sd, cuts: (design.report?.cuts ?? []).map((cut) => mean + sd * cut) },
    scores: scales.map(reported),
    subscores: subscores.map((part) =>
      reported({ ...part, name: (isByTopic && outline.get(part.id)?.name) || part.name }),
    ),
  };
}
