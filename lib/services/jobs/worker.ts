/* What runs on other threads, so that no request waits behind it. Inputs and results are plain data. */
import { simulatedExaminees, type Population } from "@/lib/engine/simulation/examinees";
import { fixedBaseline } from "@/lib/engine/simulation/fixed-baseline";
import { simulate, type Simulation } from "@/lib/engine/simulation/simulate";
import { findExposureParameters } from "@/lib/engine/simulation/sympson-hetter";
import type { Design } from "@/lib/engine/testing/design";
import type { Solver } from "@/lib/engine/testing/situation";
import type { TestBank } from "@/lib/engine/testing/test-bank";
import { assembleTest } from "@/lib/engine/testing/test";
import { loadSolver } from "./solver";

let loading: Promise<Solver> | undefined;
const solver = () => (loading ??= loadSolver());

interface Study {
  bank: TestBank;
  design: Design;
  population: Population;
}

const solverFor = async ({ constraints }: Design) => (constraints?.shadow ? solver() : undefined);

export const solve = async (program: string): Promise<ReturnType<Solver>> => (await solver())(program);

/** With `fixedLength`, it is the design's fixed-form baseline of that length that is simulated. */
export async function study({
  bank,
  design,
  population,
  fixedLength,
}: Study & { fixedLength?: number }): Promise<Omit<Simulation, "exposure">> {
  const own = assembleTest(bank, design);
  const test = fixedLength ? assembleTest(bank, fixedBaseline(own, fixedLength)) : own;
  const { summary, byAbility } = simulate(test, simulatedExaminees(test, population), {
    seed: population.seed,
    solve: await solverFor(test.design),
  });
  return { summary, byAbility };
}

export async function tune({
  bank,
  design,
  population,
  maxRate,
}: Study & { maxRate: number }): Promise<Record<string, number>> {
  return findExposureParameters(assembleTest(bank, design), maxRate, population, await solverFor(design));
}
