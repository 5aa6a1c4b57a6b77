import { z } from "zod";
import { irtSchema, scaleIrtSchema } from "@/lib/catalog/irt-schema";
import { designSchema, type DesignInput } from "@/lib/engine/testing/design";
import { prepareTest } from "@/lib/engine/testing/prepare";
import { resultOf, type TestResult } from "@/lib/engine/testing/result";
import { attemptWith, type Scored } from "@/lib/engine/testing/resume";
import type { Hooks, Test } from "@/lib/engine/testing/test";
import { invalidInput, within, type Problem } from "@/lib/errors";
import { check, parseInput, quote } from "@/lib/validation";

/** As in a bank file. One with no `model` has no parameters: it can be a seed, or be asked in a survey. */
export interface Item {
  id: string;
  model?: "1PL" | "2PL" | "3PL" | "4PL" | "GRM" | "GPCM" | "PCM" | "M2PL" | "MGRM";
  a?: number | readonly number[];
  b?: number | readonly number[];
  c?: number;
  d?: number | readonly number[];
  attributes?: Record<string, readonly string[]>;
  reference?: string;
  irt_by_scale?: Record<string, Pick<Item, "model" | "a" | "b" | "c" | "d">>;
}

const bankSchema = z.object({
  scaling: z.number().min(0.1).max(10).default(1),
  items: z
    .array(
      z.looseObject({
        id: z.string().min(1),
        reference: z.string().optional(),
        attributes: z.record(z.string(), z.array(z.string())).optional(),
        irt_by_scale: z.record(z.string(), scaleIrtSchema).optional(),
      }),
    )
    .min(1),
});

/** Checks a bank and a design, and joins them. A calibration is a bank. Throws an `OgiveError` with every problem. */
export function createTest(
  bank: { items: readonly Item[]; scaling?: number },
  design: DesignInput | { adaptive: DesignInput } = {},
  hooks: Hooks = {},
): Test {
  const { scaling, items: given } = parseInput(bankSchema, bank, "The bank");
  const problems: Problem[] = [];
  const ids = new Set<string>();
  const items = given.map(({ id, reference, attributes, irt_by_scale: byScale, ...rest }, at) => {
    const irt = ["model", "a", "b"].some((field) => rest[field] !== undefined) ? check(irtSchema, rest) : undefined;
    if (irt?.ok === false) problems.push(...within(`items[${at}]`, irt.problems));
    if (ids.has(id)) problems.push({ path: `items[${at}].id`, message: `two items have the id ${quote(id)}` });
    ids.add(id);
    return { id, reference, attributes, byScale, parameters: irt?.ok ? irt.value : undefined };
  });
  if (problems.length > 0) throw invalidInput("The bank", problems);
  const prepared = prepareTest({ scaling, items }, parseInput(designSchema, design, "The design"), hooks);
  if (!prepared.ok) throw invalidInput("The design, on this bank,", prepared.problems);
  return prepared.value;
}

/** The result of these answers, whichever items they are to. */
export const score = (test: Test, answers: readonly Scored[]): TestResult =>
  resultOf(test, attemptWith(test, "", answers));
