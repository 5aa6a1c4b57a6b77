import { personCount, type ResponseData } from "../calibration/response-data";
import { Posteriors } from "../diagnostics/posteriors";
import { scaleOf } from "../diagnostics/scale";
import { totalsOf } from "../diagnostics/totals";
import type { Scored } from "../testing/resume";
import { resultOf, type TestResult } from "../testing/result";
import { categoriesOf, type TestBank } from "../testing/test-bank";
import type { Test } from "../testing/test";

/** Gives a person's answers to the test's items, with scores from 0 to 1. */
export function answersIn(test: Test, data: ResponseData): (person: number) => Scored[] {
  const known = data.itemIds.map((id) => test.byId.get(id));
  return (person) => {
    const answers: Scored[] = [];
    for (let at = data.starts[person] ?? 0; at < (data.starts[person + 1] ?? 0); at++) {
      const item = known[data.items[at] ?? 0];
      if (item) answers.push({ itemId: item.id, score: (data.categories[at] ?? 0) / (categoriesOf(item) - 1) });
    }
    return answers;
  };
}

/** EAP on one scale with a normal prior and nothing else asked for, which the calibration's E-step gives for everyone at once. */
function plainEap(bank: TestBank, test: Test, data: ResponseData): ((person: number) => TestResult) | undefined {
  const { estimate: { prior, quadrature } = {}, scales, report } = test.design;
  const [scale] = test.scales;
  const isPlain = test.methods.final.join() === "EAP" && test.items.every(({ model, byScale }) => model && !byScale);
  if (!scale || !isPlain || (quadrature ?? scales ?? report?.cuts ?? report?.subscores)) return undefined;
  if (prior && prior.type !== "normal") return undefined;
  const scores = new Posteriors(data, scaleOf(bank, prior && [prior])).scores();
  const tops = data.itemIds.map((id) => (test.byId.get(id)?.model?.categories ?? 1) - 1);
  const totals = totalsOf(data, tops);
  return (person) => {
    const items = totals.answered[person] ?? 0;
    const isExtreme = totals.score[person] === 0 || totals.score[person] === totals.top[person];
    const flag = items === 0 ? "no_answers" : isExtreme ? "extreme" : undefined;
    const theta = scores.theta[person] ?? 0;
    const se = scores.se[person] ?? 0;
    return { scales: [{ id: scale.id, name: scale.name, items, theta, se, method: "EAP", flag }], subscores: [] };
  };
}

/** Everyone's result under the test's one prior, whatever their groups and weights. `test` is made of `bank`. */
export function scorePeople(bank: TestBank, test: Test, all: ResponseData): TestResult[] {
  const data = { ...all, weights: undefined, groups: undefined };
  const answersOf = answersIn(test, data);
  const oneByOne = (person: number) =>
    resultOf(test, { answers: answersOf(person).map((answer) => ({ ...answer, theta: [], se: [] })) });
  const resultFor = plainEap(bank, test, data) ?? oneByOne;
  return Array.from({ length: personCount(data) }, (_, person) => resultFor(person));
}
