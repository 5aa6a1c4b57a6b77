/* What a calibration or a drift check of a catalog finds. It is plain JSON. */
import type { StandardErrors } from "@/lib/engine/calibration/result";
import type { OptionFigures } from "@/lib/engine/diagnostics/distractors";
import type { OrderedParameters } from "@/lib/engine/irt/parameters";
import type { ValueEffect } from "./screen-values";

export type Flag =
  /** Strong learners choose this option, which is marked wrong. */
  | { type: "key"; option: string }
  /** Strong learners do worse on it than weak ones. */
  | { type: "backwards" }
  /** It became easier (above 0) or harder by this share of its top score, at this time. Earlier answers are left out. */
  | { type: "drift"; change: number; at: number; isAllowedFor: boolean }
  /** Its answers do not match its published curve. */
  | { type: "moved"; change: number }
  /** With these values of a variable it is easier (above 0) or harder by this share of its top score. */
  | ({ type: "values" } & ValueEffect)
  | { type: "weak" }
  | { type: "erratic" }
  | { type: "same_answer" }
  | { type: "unused"; options: string[] };

type Figure = number | null;

export interface StudiedItem {
  id: string;
  /** The place of its scale in `scales`. */
  scale: number;
  answers: number;
  /** As published; without `isCalibrated`, from the author's difficulty. A rating may have none. */
  before?: OrderedParameters;
  isCalibrated: boolean;
  /** Absent in a drift check, and where the answers are too few or the estimate is not fit to use. */
  after?: OrderedParameters;
  se?: StandardErrors;
  /** Whether a test is trying it out, unscored. */
  isSeed: boolean;
  flags: Flag[];
  figures: Record<"p" | "correlation" | "infit" | "outfit" | "d2", Figure>;
  /** The share of the top score earned in each band of ability. */
  points: { theta: number; share: number }[];
  options?: OptionFigures[];
}

export interface StudiedScale {
  /** Absent where the whole course is on one. */
  topicId?: string;
  people: number;
  /** Of these people. */
  mean: number;
  sd: number;
  reliability: Figure;
  converged: boolean;
  /** How many calibrated items hold it to the published scale. With none, it is that of these people. */
  anchors: number;
  /** Whether it has no anchors though some of its items are calibrated, so that publishing would mix two scales. */
  isAdrift?: boolean;
}

export interface ItemStudy {
  scaling: number;
  scales: StudiedScale[];
  items: StudiedItem[];
}

export const isSerious = (flag: Flag): boolean =>
  flag.type === "drift" ? !flag.isAllowedFor : flag.type !== "unused" && flag.type !== "same_answer";
