import { latestEstimates } from "../attempt";
import { informs } from "../measure";
import type { Aim } from "../select/aim";
import { chooseFromShadow, chooseItem } from "../select/choose";
import { testletsOf } from "../select/groups";
import type { Condition } from "../select/leaders";
import { assembleShadow, meetsBlueprint } from "../select/shadow";
import type { FormRunner, Situation } from "../situation";
import { scaleDone } from "../stop";
import { meetsTagRules, type TestItem } from "../test-bank";
import { itemOf } from "../test";

function isInPretest({ test, attempt, given }: Situation): boolean {
  const pretest = test.design.start?.pretest;
  if (!pretest || given.length >= pretest.items) return false;
  const scores = attempt.answers.flatMap(({ score, isSeed }) => (score === null || isSeed ? [] : score));
  return !(pretest.until_mixed && scores.some((score) => score > 0) && scores.some((score) => score < 1));
}

/** What to choose for, in order of need: with several scales, the unfinished one with the fewest answers is first. */
function aimsFor(situation: Situation): Aim[] {
  const { test, attempt, given } = situation;
  const { pretest, criterion: opening } = test.design.start ?? {};
  const held = isInPretest(situation) ? pretest?.criterion : undefined;
  const criterion = (given.length === 0 ? opening : undefined) ?? held ?? test.criterion;
  const { theta } = held ? attempt.start : latestEstimates(attempt);
  if (test.joint || test.scales.length === 1)
    return [{ criterion, theta, scale: test.joint ? undefined : test.scales[0] }];

  const open = test.scales.flatMap((scale) => {
    const answers = attempt.answers.filter((answer) => informs(test, scale, answer)).length;
    return answers >= (scale.limits.max_items ?? Infinity)
      ? []
      : { scale, answers, isDone: scaleDone(test, scale, attempt).length > 0 };
  });
  // A finished scale gets more only to make up the test's least length.
  const isShort = given.length < (test.stop.min_items ?? 0);
  const wanted = open
    .filter(({ isDone }) => !isDone || isShort)
    .sort((a, b) => Number(a.isDone) - Number(b.isDone) || a.answers - b.answers);
  return wanted.map(({ scale }) => ({ criterion, theta, scale }));
}

export function chooseAmong(situation: Situation, isEligible: Condition, choose = chooseItem): TestItem | undefined {
  for (const aim of aimsFor(situation)) {
    const item = choose(situation, aim, isEligible);
    if (item) return item;
  }
  return undefined;
}

export function adaptiveForm(situation: Situation): FormRunner {
  const { test, attempt, given, room, isFree, solve } = situation;
  const { sequence, shadow } = test.design.constraints ?? {};
  const testlets = testletsOf(test);
  const last = given.at(-1);
  const underWay = last && testlets.get(last);
  const rest = underWay?.items.filter(isFree) ?? [];

  /** A testlet is begun only if all of it can be given. */
  function isOpen(item: TestItem): boolean {
    const members = testlets.get(item)?.items;
    if (!members) return isFree(item);
    return members.length <= room && members.every((member) => isFree(member) && test.allowed.has(member));
  }

  function choose(): TestItem | undefined {
    if (rest.length > 0)
      return (underWay?.ordered ? undefined : chooseAmong(situation, (item) => rest.includes(item))) ?? rest[0];
    const opener = test.design.start?.items?.map((id) => itemOf(test, id)).find(isOpen);
    const rule = sequence?.[attempt.answers.length];
    const isEligible: Condition = rule
      ? (item) => isOpen(item) && meetsTagRules(item, rule)
      : testlets.size > 0
        ? isOpen
        : isFree;
    const item = opener ?? chooseAmong(situation, isEligible, shadow ? chooseFromShadow : chooseItem);
    const testlet = item && testlets.get(item);
    return testlet?.ordered ? testlet.items[0] : item;
  }

  return {
    isMidway: rest.length > 0 || isInPretest(situation) || (shadow && !meetsBlueprint(test, given)),
    canSparePlace: () =>
      !shadow || !solve || assembleShadow(test, { value: () => 0, given, room: room - 1, isFree }, solve) !== undefined,
    next() {
      if (attempt.answers.length >= (sequence?.length ?? Infinity)) return "end_of_form";
      const item = choose();
      return item ? { itemId: item.id } : "bank_exhausted";
    },
  };
}
