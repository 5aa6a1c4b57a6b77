import type { StopReason } from "@/lib/engine/testing/attempt";

/** The most telling first. */
const RANKED = [
  "time",
  "classified",
  "max_se",
  "plateau",
  "theta_change",
  "max_items",
  "end_of_form",
  "bank_exhausted",
];

/** The one reason to give for a test's end, where several held at once. */
export const mainStopReason = (reasons: readonly StopReason[]): string =>
  RANKED.find((reason) => reasons.includes(reason)) ?? reasons.join(", ");
