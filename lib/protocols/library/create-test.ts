import { z } from "zod";
import { irtSchema, scaleIrtSchema } from "@/lib/catalog/irt-schema";
import { forPopulation, priorUsed, type Population, type UsedPrior } from "@/lib/engine/scales/population";
import { designSchema, type DesignInput } from "@/lib/engine/testing/design";
import { prepareTest } from "@/lib/engine/testing/prepare";
import type { TestBank } from "@/lib/engine/testing/test-bank";
import type { Hooks, Test } from "@/lib/engine/testing/test";
import { invalidInput, within, type Problem } from "@/lib/errors";
import { detailsSchema, populationIn } from "@/lib/formats/bank-details";
import { impliedModel, withIds } from "@/lib/formats/bank-entries";
import { designInOwnNames, withOwnNames, type CatOptions } from "@/lib/formats/jscat";
import { check, isRecord, parseInput, quote } from "@/lib/validation";

/** As in a bank file. One with no parameters can be a seed, or be asked in a survey. */
export interface Item {
  /** Where no item has one, they go by their `item`, or else by their number from 1. */
  id?: string;
  item?: string;
  model?: "1PL" | "2PL" | "3PL" | "4PL" | "GRM" | "GPCM" | "PCM" | "RSM" | "NRM" | "M2PL" | "M3PL" | "MGRM" | "MGPCM";
  a?: number | readonly number[];
  b?: number | readonly number[];
  c?: number;
  d?: number | readonly number[];
  /** jsCAT's names for a, b, c and d. */
  discrimination?: number;
  difficulty?: number;
  guessing?: number;
  slipping?: number;
  attributes?: Record<string, readonly string[]>;
  reference?: string;
  irt_by_scale?: Record<string, Pick<Item, "model" | "a" | "b" | "c" | "d">>;
}

/** A calibration is one. So is a bare list of items. */
export interface Bank {
  items: readonly Item[];
  scaling?: number;
  /** The people whom it was calibrated on, the reference group first. */
  groups?: readonly { name?: string; mean: number; sd: number }[];
}

const itemsSchema = z.object({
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

/** Throws an `OgiveError` with every problem. */
function checkedBank(bank: Bank | readonly Item[]): TestBank & { groups?: Population[] } {
  const whole: unknown = Array.isArray(bank) ? { items: bank } : bank;
  const { scaling = 1, groups } = parseInput(detailsSchema, whole, "The bank");
  const listed = isRecord(whole) && Array.isArray(whole.items) ? { items: withIds(whole.items) } : whole;
  const problems: Problem[] = [];
  const ids = new Set<string>();
  const items = parseInput(itemsSchema, listed, "The bank").items.map((item, at) => {
    const { id, reference, attributes, irt_by_scale: byScale, ...rest } = item;
    const own = typeof rest.difficulty === "number" ? withOwnNames(rest) : rest;
    const hasParameters = ["model", "a", "b"].some((field) => own[field] !== undefined);
    const irt = hasParameters ? check(irtSchema, { ...own, model: own.model ?? impliedModel(own) }) : undefined;
    if (irt?.ok === false) problems.push(...within(`items[${at}]`, irt.problems));
    if (ids.has(id)) problems.push({ path: `items[${at}].id`, message: `two items have the id ${quote(id)}` });
    ids.add(id);
    return { id, reference, attributes, byScale, parameters: irt?.ok ? irt.value : undefined };
  });
  if (problems.length > 0) throw invalidInput("The bank", problems);
  return { scaling, items, groups };
}

const priors = new WeakMap<Test, UsedPrior>();

export const priorOf = (test: Test): UsedPrior => priors.get(test) ?? priorUsed(test.design, undefined);

/** With the names that jsCAT has for the methods, such as `MLE`. */
type Methods = Partial<Record<"method" | "final" | "subscore", string | readonly string[]>>;
type InAnyNames<Own> = Own extends { estimate?: infer Estimate }
  ? Omit<Own, "estimate"> & { estimate?: Omit<NonNullable<Estimate>, keyof Methods> & Methods } & CatOptions
  : Own;

export type Design = DesignInput | InAnyNames<DesignInput>;

/**
 * Checks a bank and a design, and joins them. Unless the design names a prior, it is the bank's population: that of `group`,
 * or else the first. Throws an `OgiveError` with every problem.
 */
export function createTest(
  bank: Bank | readonly Item[],
  design: Design | { adaptive: DesignInput } = {},
  { group, ...hooks }: Hooks & { group?: string } = {},
): Test {
  const checked = checkedBank(bank);
  const given = parseInput(designSchema, designInOwnNames(design), "The design");
  const population = populationIn(checked, group);
  const own = forPopulation(checked, given, population);
  const prepared = prepareTest(own.bank, own.design, hooks);
  if (!prepared.ok) throw invalidInput("The design, on this bank,", prepared.problems);
  priors.set(prepared.value, priorUsed(given, population));
  return prepared.value;
}
