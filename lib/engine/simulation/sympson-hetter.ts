import type { Solver } from "../testing/situation";
import type { Test } from "../testing/test";
import { simulatedExaminees, type Population } from "./examinees";
import { simulate } from "./simulate";

const ROUNDS = 20;
const LEAST_CHANCE = 1e-4;

/**
 * Finds each item's chance of being allowed, such that none is seen by more than `maxRate` of a population (Sympson and
 * Hetter, 1985). Holding one item back sends its share to the next best, so it takes rounds to settle. Items that need
 * no holding back are left out.
 */
export function findExposureParameters(
  test: Test,
  maxRate: number,
  population: Population,
  solve?: Solver,
): Record<string, number> {
  let parameters: Record<string, number> = {};
  for (let round = 0; round < ROUNDS; round++) {
    const select = {
      ...test.design.select,
      max_exposure: undefined,
      // A rate of 1, or the first round would be held by a live cap and show nothing.
      exposure: { type: "sympson_hetter", max_rate: 1, parameters } as const,
    };
    const controlled = { ...test, design: { ...test.design, select } };
    const seed = `${population.seed} round ${round}`;
    const { exposure } = simulate(controlled, simulatedExaminees(controlled, { ...population, seed }), { seed, solve });
    // The last rounds take half steps, which averages out the noise of a sample.
    const power = round < ROUNDS - 4 ? 1 : 0.5;
    const before = new Map(Object.entries(parameters));
    parameters = Object.fromEntries(
      test.items.flatMap(({ id, index }) => {
        const chance = (before.get(id) ?? 1) * (maxRate / (exposure[index] ?? 0)) ** power;
        return chance < 1 ? [[id, Math.max(LEAST_CHANCE, Number(chance.toPrecision(4)))]] : [];
      }),
    );
  }
  return parameters;
}
