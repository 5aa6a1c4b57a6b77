import { expect, test } from "vitest";
import { findValueEffect } from "@/lib/catalog/calibration/screen-values";
import { seededRandom } from "@/lib/engine/random";
import { chainCatalog } from "../support/catalogs";
import { courseFrom, simulatedLearner } from "../support/learner";

const content = {
  type: "numeric",
  prompt: "{{a}} + {{b}}",
  key: 1,
  variables: { a: { min: -4, max: 9 }, b: { min: 1, max: 6 } },
};

/** 600 simulated answers, right with the chance that `chanceFor` gives their values. */
function effectAmong(seed, chanceFor) {
  const random = seededRandom(seed);
  const variants = Array.from({ length: 600 }, () => ({
    a: Math.floor(14 * random()) - 4,
    b: 1 + Math.floor(6 * random()),
  }));
  return findValueEffect(
    { content },
    variants,
    variants.map((values) => Number(random() < chanceFor(values))),
  );
}

test("values with which a question is harder are named", () => {
  expect(effectAmong("one", ({ b }) => (b === 4 ? 0.3 : 0.75))).toMatchObject({ name: "b", relation: "is", value: 4 });
  const negatives = effectAmong("two", ({ a }) => (a < 0 ? 0.35 : 0.75));
  expect(negatives).toMatchObject({ name: "a", relation: "below", value: 0 });
  expect(negatives.change).toBeLessThan(-0.3);
});

test("variants that are alike are seldom flagged", () => {
  const flagged = Array.from({ length: 100 }, (_, seed) => effectAmong(String(seed), () => 0.7)).filter(Boolean);
  expect(flagged.length).toBeLessThanOrEqual(3);
});

test("right answers to new variants say more of the topic than the same answer repeated", () => {
  function abilityAfterRepeats(own) {
    const catalog = chainCatalog("chain");
    const item = catalog.items.find(({ scorable }) => scorable);
    item.content = own;
    const course = courseFrom(catalog);
    const learner = simulatedLearner(course);
    for (let turn = 0; turn < 5; turn++) learner.does(item.item_id, 1);
    const [topicId] = course.bank.items.get(item.item_id).topicIds;
    return learner.knowledge().topic(course.bank.topics.get(topicId)).theta;
  }
  expect(abilityAfterRepeats(content)).toBeGreaterThan(abilityAfterRepeats({ ...content, variables: undefined }));
});
