import type { Threads } from "../calibration/e-step/tasks";
import { personCount, type ResponseData } from "../calibration/response-data";
import type { PersonScores } from "../calibration/result";
import { scoreEveryone, scoreJointly, scoreJointlyInThreads } from "../scoring/everyone";
import { isNamed } from "../scoring/quadrature";
import type { Scored } from "../testing/resume";
import { resultOf, type ScaleResult, type TestResult } from "../testing/result";
import { categoriesOf } from "../testing/test-bank";
import type { Scale, Test } from "../testing/test";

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

/** Whether nothing is asked for but EAP, which the calibration's kernels give for everyone at once. */
function isPlainEap({ design: { estimate, report }, methods, joint }: Test): boolean {
  return (
    methods.final.join() === "EAP" && !(report?.cuts ?? report?.subscores) && !(joint && isNamed(estimate?.quadrature))
  );
}

const compositesIn = (test: Test, data: ResponseData) => data.itemIds.map((id) => test.byId.get(id)?.composite);

const modelsOn = (test: Test, { models }: Scale, data: ResponseData) =>
  data.itemIds.map((id) => models[test.byId.get(id)?.index ?? -1]);

function posteriorMeans(test: Test, data: ResponseData): PersonScores {
  if (test.joint) return scoreJointly(data, compositesIn(test, data), test.joint.population);
  const byScale = test.scales.map((scale) => scoreEveryone(data, modelsOn(test, scale, data), test.scorer));
  return { theta: byScale.flatMap(({ theta }) => theta), se: byScale.flatMap(({ se }) => se) };
}

function resultsOn(
  scale: Scale,
  test: Test,
  data: ResponseData,
  scores: PersonScores,
): (person: number) => ScaleResult {
  const { id, name, index } = scale;
  const composites = compositesIn(test, data);
  const models = modelsOn(test, scale, data);
  const informs = Uint8Array.from(models, (model, item) => Number(Boolean(model ?? composites[item]?.slopes[index])));
  const lowest = Int32Array.from(models, (model) => model?.lowest ?? 0);
  const highest = Int32Array.from(models, (model) => model?.highest ?? (model?.categories ?? 0) - 1);
  return (person) => {
    let items = 0;
    let lows = 0;
    let highs = 0;
    let isUnanswered = true;
    for (let at = data.starts[person] ?? 0, end = data.starts[person + 1] ?? 0; at < end; at++) {
      const item = data.items[at] ?? 0;
      isUnanswered &&= !informs[item] && !composites[item];
      if (!informs[item]) continue;
      items++;
      lows += Number(data.categories[at] === lowest[item]);
      highs += Number(data.categories[at] === highest[item]);
    }
    const isExtreme = !test.joint && (lows === items || highs === items);
    const flag = isUnanswered ? "no_answers" : isExtreme ? "extreme" : undefined;
    const theta = scores.theta[index]?.[person] ?? 0;
    return { id, name, items, theta, se: scores.se[index]?.[person] ?? 0, method: "EAP", flag };
  };
}

function resultsFrom(test: Test, data: ResponseData, scores: PersonScores): TestResult[] {
  const byScale = test.scales.map((scale) => resultsOn(scale, test, data, scores));
  return Array.from({ length: personCount(data) }, (_, person) => ({
    scales: byScale.map((resultFor) => resultFor(person)),
    subscores: [],
  }));
}

/** Everyone's result under the test's one prior, whatever their groups and weights. */
export function scorePeople(test: Test, data: ResponseData): TestResult[] {
  if (isPlainEap(test)) return resultsFrom(test, data, posteriorMeans(test, data));
  const answersOf = answersIn(test, data);
  return Array.from({ length: personCount(data) }, (_, person) =>
    resultOf(test, { answers: answersOf(person).map((answer) => ({ ...answer, theta: [], se: [] })) }),
  );
}

/** The same. EAP on several dimensions is the one method that is slow enough to be shared out. */
export async function scorePeopleInThreads(test: Test, data: ResponseData, threads: Threads): Promise<TestResult[]> {
  if (!test.joint || !isPlainEap(test)) return scorePeople(test, data);
  return resultsFrom(
    test,
    data,
    await scoreJointlyInThreads(data, compositesIn(test, data), test.joint.population, threads),
  );
}
