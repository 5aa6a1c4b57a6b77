import { z } from "zod";
import { amount, choiceOf, kind, spread, titled } from "../../fields";

const errorRate = z.number().min(1e-6).lt(0.5).default(0.05);

export const stopSchema = z
  .strictObject({
    min_items: titled("Fewest items", amount.optional()),
    max_items: titled("Most items", amount.optional()),
    max_se: titled(
      "When the standard error is down to",
      z.number().gt(0).optional(),
      "0.3 is a reliability of about 0.9.",
    ),
    plateau: titled(
      "When the standard error stops falling",
      z
        .strictObject({
          items: titled("Over this many items", z.int().min(2).default(3)),
          tolerance: titled("It stays within", z.number().min(0).default(0.01)),
        })
        .optional(),
    ),
    theta_change: titled("When the estimate moves less than", z.number().gt(0).optional()),
    classify: titled(
      "When the level is clear",
      z
        .discriminatedUnion("type", [
          kind("interval", "By a confidence interval", {
            confidence: titled("Confidence", z.number().min(0.5).max(0.999999).default(0.95)),
          }),
          kind("sprt", "By a sequential probability ratio test", {
            delta: titled("Distance to either side of a cut", spread.default(0.3)),
            alpha: titled("Chance of placing too high", errorRate),
            beta: titled("Chance of placing too low", errorRate),
          }),
        ])
        .optional(),
    ),
    combine: titled(
      "Of those four rules",
      choiceOf({ or: "Any one stops the test", and: "All that are set must hold" }).optional(),
    ),
    max_seconds: titled(
      "After this many seconds",
      z.number().gt(0).max(1e7).optional(),
      "No new item is begun after that.",
    ),
    unreached: titled(
      "Questions not reached in time",
      choiceOf({ wrong: "Count as wrong", ignored: "Are left out of the score" }).optional(),
      "They count as wrong if empty, so that stopping early never pays. Ratings are always left out.",
    ),
    scales: titled(
      "With several scales",
      choiceOf({ and: "Go on until every scale is done", or: "Stop when one is done" }).optional(),
    ),
  })
  .refine(({ min_items = 1, max_items = Infinity }) => min_items <= max_items, {
    path: ["min_items"],
    error: "must not be more than max_items",
  });

export type StopOptions = z.infer<typeof stopSchema>;
