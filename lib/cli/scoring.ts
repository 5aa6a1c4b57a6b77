/* Scoring a table of answers: one test for each group, with that group's prior and parameters. */
import type { ResponseData } from "@/lib/engine/calibration/response-data";
import { everyone, splitByGroup } from "@/lib/engine/diagnostics/subset";
import { forPopulation, priorUsed, type UsedPrior } from "@/lib/engine/scales/population";
import { scorePeopleInThreads } from "@/lib/engine/scales/score-people";
import type { Design } from "@/lib/engine/testing/design";
import type { TestResult } from "@/lib/engine/testing/result";
import type { Test } from "@/lib/engine/testing/test";
import { populationIn } from "@/lib/formats/bank-details";
import { say } from "@/lib/formats/measurement-words";
import type { BankFile } from "@/lib/formats/read-bank";
import { someOf } from "@/lib/formats/responses/notes";
import { decimals, warn } from "./output";
import { shardThreads } from "@/lib/services/jobs/shard-threads";
import { testFrom } from "./test-files";

export interface GroupTest {
  test: Test;
  prior: UsedPrior;
}

/** For the bank's group of this name, or else its reference group. */
export function testForGroup(bank: BankFile, design: Design, name: string | undefined): GroupTest {
  const population = populationIn(bank, name);
  const own = forPopulation(bank, design, population);
  return { test: testFrom(own.bank, own.design), prior: priorUsed(design, population) };
}

export interface ScoredGroup extends GroupTest {
  /** Its people's places in the table. */
  people: number[];
  data: ResponseData;
  results: TestResult[];
}

/** A bank of one population scores every group alike, and so does a `population` that is named. */
export async function scoreGroups(
  bank: BankFile,
  design: Design,
  data: ResponseData,
  { population, threads }: { population?: string; threads?: number } = {},
): Promise<ScoredGroup[]> {
  const names = bank.groups?.map(({ name }) => name) ?? [];
  const isUndecided = names.length > 1 && population === undefined;
  if (isUndecided && !data.groups && !design.estimate?.prior)
    warn([say("reference_prior", { groups: someOf(names), first: names[0] ?? "" })]);
  const parts = isUndecided && data.groups ? splitByGroup(data) : [{ name: population, people: everyone(data), data }];
  const groups: ScoredGroup[] = [];
  for (const { name, people, data: own } of parts) {
    const group = testForGroup(bank, design, name);
    groups.push({
      ...group,
      people,
      data: own,
      results: await scorePeopleInThreads(group.test, own, shardThreads(threads)),
    });
  }
  return groups;
}

/** What `of` gives for each group's people, in the order of the table. */
export function inRowOrder<Row>(groups: readonly ScoredGroup[], of: (group: ScoredGroup) => Row[]): Row[] {
  const rows = Array<Row>(groups.reduce((count, { people }) => count + people.length, 0));
  for (const group of groups) of(group).forEach((row, at) => (rows[group.people[at] ?? 0] = row));
  return rows;
}

function shapeOf(prior: UsedPrior): string {
  const list = (values: readonly number[]) => values.map((value) => decimals(value)).join(", ");
  if (prior.type === "normal") return say("prior_normal", { mean: decimals(prior.mean), sd: decimals(prior.sd) });
  if (prior.type !== "multivariate_normal") return say("prior_other", { type: prior.type });
  const sds = prior.covariance.map((row, at) => Math.sqrt(row[at] ?? 1));
  const correlations = prior.covariance.flatMap((row, i) =>
    row.slice(0, i).map((covariance, j) => covariance / ((sds[i] ?? 1) * (sds[j] ?? 1))),
  );
  return say("prior_multivariate", { means: list(prior.mean), sds: list(sds), correlations: list(correlations) });
}

export const describePrior = (prior: UsedPrior): string =>
  say("prior_used", { group: prior.group ?? "all", shape: shapeOf(prior), source: prior.source });
