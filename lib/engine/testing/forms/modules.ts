/* Tests that adapt a group of items at a time. */
import { best, dot, mean, sum } from "../../math";
import { latestEstimates, type Offer } from "../attempt";
import { levelOf } from "../classify";
import type { FormOf, Module } from "../design/forms";
import type { FormRunner, Situation } from "../situation";
import type { TestItem } from "../test-bank";
import { itemOf } from "../test";
import { chooseAmong } from "./adaptive";

const itemsOf = ({ test }: Situation, module: Module) => module.items.map((id) => itemOf(test, id));

/** The ids of the modules entered so far, in order. */
export const enteredIn = ({ attempt }: Situation) => [
  ...new Set(attempt.answers.flatMap(({ module }) => module ?? [])),
];

export function itemsLeft(situation: Situation, module: Module): TestItem[] {
  const taken = situation.attempt.answers.filter((answer) => answer.module === module.id).length;
  return taken >= (module.length ?? Infinity) ? [] : itemsOf(situation, module).filter(situation.isFree);
}

function offerFrom(situation: Situation, module: Module | undefined): Offer | undefined {
  if (!module) return undefined;
  const left = itemsLeft(situation, module);
  const item =
    (module.length === undefined ? undefined : chooseAmong(situation, (candidate) => left.includes(candidate))) ??
    left[0];
  return item && { itemId: item.id, module: module.id };
}

/** By the mean information of its items at the estimate, or by the nearness of its difficulty. */
function bestModule(
  situation: Situation,
  modules: readonly Module[],
  route: "information" | "difficulty",
): Module | undefined {
  const { theta } = latestEstimates(situation.attempt);
  const { scales } = situation.test;
  const modelsOf = (item: TestItem) =>
    item.composite
      ? [{ model: item.composite.model, at: dot(item.composite.slopes, theta) }]
      : scales.flatMap(({ models, index }) =>
          [models[item.index] ?? []].flat().map((model) => ({ model, at: theta[index] ?? 0 })),
        );
  return best(modules, (module) => {
    const measured = itemsOf(situation, module).flatMap(modelsOf);
    if (route === "information") return mean(measured.map(({ model, at }) => model.information(at)));
    return -Math.abs(
      module.difficulty === undefined
        ? mean(measured.map(({ model, at }) => model.location - at))
        : module.difficulty - (theta[0] ?? 0),
    );
  });
}

const lengthOf = ({ length, items }: Module) => length ?? items.length;

/** `placesAfter` is what the modules that must follow the current one can take. */
export function moduleRunner(
  situation: Situation,
  modules: readonly Module[],
  following: (current?: Module) => Module | undefined,
  placesAfter = 0,
): FormRunner {
  const currentId = enteredIn(situation).at(-1);
  const current = modules.find(({ id }) => id === currentId);
  const isMidway = current !== undefined && itemsLeft(situation, current).length > 0;
  const taken = situation.attempt.answers.filter(({ module }) => module === currentId).length;
  return {
    isMidway,
    canSparePlace: () => (isMidway ? lengthOf(current) - taken : 0) + placesAfter < situation.room,
    next: () => offerFrom(situation, isMidway ? current : following(current)) ?? "end_of_form",
  };
}

export function testletForm(
  situation: Situation,
  { testlets, count = Infinity, route }: FormOf<"testlets">,
): FormRunner {
  return moduleRunner(situation, testlets, () => {
    const entered = enteredIn(situation);
    const open = testlets.filter(
      (testlet) =>
        !entered.includes(testlet.id) &&
        lengthOf(testlet) <= situation.room &&
        itemsLeft(situation, testlet).length > 0,
    );
    return entered.length < count ? bestModule(situation, open, route) : undefined;
  });
}

/** With cuts, the module for the estimate's band, or the nearest to it that the last module may lead to. */
export function multistageForm(situation: Situation, { stages, route }: FormOf<"multistage">): FormRunner {
  return moduleRunner(
    situation,
    stages.flatMap(({ modules }) => modules),
    (current) => {
      const { modules = [], cuts } = stages[enteredIn(situation).length] ?? {};
      const open = modules.filter(
        (module) => (current?.next?.includes(module.id) ?? true) && itemsLeft(situation, module).length > 0,
      );
      if (!cuts) return bestModule(situation, open, route);
      const band = levelOf(latestEstimates(situation.attempt).theta[0] ?? 0, cuts);
      return best(open, (module) => -Math.abs(modules.indexOf(module) - band));
    },
    sum(stages.slice(enteredIn(situation).length).map(({ modules }) => Math.max(...modules.map(lengthOf)))),
  );
}
