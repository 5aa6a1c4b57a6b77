import type { DesignInput } from "@/lib/engine/testing/design";
import type { TestDraft } from "./schema";

export interface Preset {
  name: string;
  purpose: string;
  draft: Pick<TestDraft, "design" | "delivery">;
}

/** The engine that Assessment Center documents for its adult banks. */
export const assessmentCenterDesign = {
  select: { criterion: "MPWI" },
  estimate: { method: "EAP", quadrature: { points: 81, range: [-4, 4] } },
  stop: { min_items: 4, max_items: 12, max_se: 0.3 },
} satisfies DesignInput;

/** Starting points for the studio's editor. */
export const presets = {
  placement: {
    name: "Placement",
    purpose: "Finds each learner's level across the topics, and starts their lessons there.",
    draft: {
      design: {
        stop: { min_items: 5, max_items: 20, max_se: 0.45 },
        select: { exposure: { type: "randomesque", size: 3 } },
        constraints: { balance: { topic: {} } },
        report: { cuts: [-0.7, 0.7], levels: ["Beginning", "Developing", "Secure"], subscores: "topic" },
      },
      delivery: { feedback: "end", informs_learning: true },
    },
  },
  pass_fail: {
    name: "Pass or fail",
    purpose: "Stops as soon as it is clear which side of the pass mark a learner is on.",
    draft: {
      design: {
        stop: { min_items: 5, max_items: 30, classify: { type: "interval", confidence: 0.9 } },
        select: { exposure: { type: "randomesque", size: 5 } },
        report: { cuts: [0], levels: ["Not yet", "Pass"] },
      },
      delivery: { max_attempts: 1, allow_guests: false, allow_skip: false },
    },
  },
  questionnaire: {
    name: "Questionnaire",
    purpose: "Asks only the rating items that it needs for a precise score.",
    draft: {
      design: { stop: { min_items: 4, max_items: 12, max_se: 0.3 }, select: { criterion: "MPWI" } },
      delivery: { instructions: "There are no right or wrong answers." },
    },
  },
  assessment_center: {
    name: "Assessment Center",
    purpose: "Runs graded rating items as that API documents: 4 to 12 items, to a standard error of 0.3.",
    draft: { design: assessmentCenterDesign, delivery: {} },
  },
} satisfies Record<string, Preset>;
