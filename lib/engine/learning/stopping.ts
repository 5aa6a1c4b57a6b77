import type { Trail } from "./trail";

export interface StopRules {
  maxProficiency?: number;
  maxInteractions?: number;
  maxDurationMs?: number;
  /** Like `maxInteractions`, but cards do not count. */
  maxQuestions?: number;
}

export type StopRule = keyof StopRules;

export function satisfiedRules(rules: StopRules, trail: Trail, proficiency: number, durationMs: number): StopRule[] {
  const reached: [StopRule, number][] = [
    ["maxProficiency", proficiency],
    ["maxInteractions", trail.interactions],
    ["maxDurationMs", durationMs],
    ["maxQuestions", trail.questions],
  ];
  return reached.filter(([rule, value]) => value >= (rules[rule] ?? Infinity)).map(([rule]) => rule);
}
