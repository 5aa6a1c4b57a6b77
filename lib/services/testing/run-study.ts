import { simulatedExaminees, type Population } from "@/lib/engine/simulation/examinees";
import { fixedBaseline } from "@/lib/engine/simulation/fixed-baseline";
import { simulate, type Simulation } from "@/lib/engine/simulation/simulate";
import { findExposureParameters } from "@/lib/engine/simulation/sympson-hetter";
import type { Design } from "@/lib/engine/testing/design";
import type { TestBank } from "@/lib/engine/testing/test-bank";
import { assembleTest } from "@/lib/engine/testing/test";
import type { JobContext } from "../jobs/job";
import { loadSolver } from "../jobs/solver";

export interface StudyInput {
  bank: TestBank;
  design: Design;
  population: Population;
  /** If given, it is the design's fixed-form baseline of this length that is simulated. */
  fixedLength?: number;
}

export type Study = Omit<Simulation, "exposure">;

const solverFor = async ({ constraints }: Design) => (constraints?.shadow ? loadSolver() : undefined);

export async function runSimulation({ input, report }: JobContext<StudyInput>): Promise<Study> {
  const { bank, design, population, fixedLength } = input;
  const own = assembleTest(bank, design);
  const test = fixedLength ? assembleTest(bank, fixedBaseline(own, fixedLength)) : own;
  function* counted() {
    let done = 0;
    for (const examinee of simulatedExaminees(test, population)) {
      report(done++ / population.count, "Giving the test to simulated learners");
      yield examinee;
    }
  }
  const { summary, byAbility } = simulate(test, counted(), {
    seed: population.seed,
    solve: await solverFor(test.design),
  });
  return { summary, byAbility };
}

export async function runTuning({
  input,
  report,
}: JobContext<StudyInput & { maxRate: number }>): Promise<Record<string, number>> {
  const { bank, design, population, maxRate } = input;
  report(0, "Simulating until no item is over its rate");
  return findExposureParameters(assembleTest(bank, design), maxRate, population, await solverFor(design));
}
