import { readFileSync } from "node:fs";
import katex from "katex";
import { describe, expect, it } from "vitest";
import { questionType } from "@/lib/catalog/questions";
import { shownOf } from "@/lib/catalog/questions/carry-response";
import { drawValues, variantsFrom, withValues } from "@/lib/catalog/variables/variant";
import { seededRandom } from "@/lib/engine/random";
import type { Check } from "../support/demo-course/checks";
import { alwaysHolds, evaluate, holds, isNumber, isStatement, texSpans } from "../support/demo-course/exact-tex";
import { conceptQuestions, keyChecks } from "../support/demo-course/key-checks";
import { courseFrom, simulatedLearner } from "../support/learner";

type Content = {
  type: string;
  prompt: string;
  options?: { id: string; text: string }[];
  key?: number | string | string[];
  tolerance?: number;
  format?: string;
  hints?: string[];
  explanation?: string;
};
type Item = {
  item_id: string;
  scorable: boolean;
  difficulty?: number;
  content_type: string;
  tags?: string[];
  theory_item_refs?: { item_id: string }[];
  content: Content;
};
type Topic = { topic_id: string; item_refs?: { item_id: string }[] };

const catalog: { items: Item[]; topics: Topic[] } = JSON.parse(
  readFileSync(new URL("../../examples/fractions-to-algebra.json", import.meta.url), "utf8"),
);
const { items, topics } = catalog;
const questions = items.filter((item) => item.scorable);
const leaves = topics.flatMap(({ item_refs }) => (item_refs ? [item_refs.map((ref) => ref.item_id)] : []));

const VARIANTS_CHECKED = 8;

function variantsOf({ content }: Item): Content[] {
  const variants = [];
  for (const values of variantsFrom(content, "checks"))
    if (variants.push(withValues(content, values)) === VARIANTS_CHECKED) break;
  return variants;
}

const variants = new Map(questions.map((item) => [item, variantsOf(item)]));
const cards = items.filter((item) => !item.scorable).map(({ content }) => content);

const keysOf = (content: Content) =>
  content.type === "short_text" ? content.key : [questionType(content).solution(content)].flat();
const textsOf = ({ prompt, options = [], hints = [], explanation = "" }: Content) => [
  prompt,
  ...options.map((option) => option.text),
  ...hints,
  explanation,
];

describe("the demo course", () => {
  it("has at least 8 leaf topics and 120 questions", () => {
    expect(leaves.length).toBeGreaterThanOrEqual(8);
    expect(questions.length).toBeGreaterThanOrEqual(120);
  });

  it("puts every item in exactly one topic", () => {
    expect(leaves.flat().sort()).toEqual([...new Set(items.map((item) => item.item_id))].sort());
  });

  it("uses only ids and tags that the API accepts", () => {
    const names = [...topics.map((t) => t.topic_id), ...items.flatMap((i) => [i.item_id, ...(i.tags ?? [])])];
    expect(names.filter((name) => !/^[\w-]{1,36}$/.test(name))).toEqual([]);
  });

  it("gives every question a difficulty, hints, an explanation and a theory card from its own topic", () => {
    for (const { item_id, difficulty, content, content_type, theory_item_refs } of questions) {
      const card = items.find((item) => item.item_id === theory_item_refs?.[0]?.item_id);
      expect(card?.content.type, item_id).toBe("theory");
      expect(
        leaves.find((leaf) => leaf.includes(item_id)),
        item_id,
      ).toContain(card?.item_id);
      expect(content_type, item_id).toBe(content.type);
      expect(difficulty, item_id).toBeGreaterThan(0);
      expect(difficulty, item_id).toBeLessThan(1);
      expect(content.hints?.length, item_id).toBeOneOf([1, 2]);
      expect(content.explanation, item_id).toBeTruthy();
    }
  });

  it("spreads the right option over the positions", () => {
    const keys = questions.filter((q) => q.content.type === "single_choice").map((q) => q.content.key);
    for (const id of "abcd") expect(keys.filter((key) => key === id).length / keys.length).toBeGreaterThan(0.2);
  });

  it("has only TeX that KaTeX renders, and no stray dollar sign", () => {
    for (const text of [...cards, ...[...variants.values()].flatMap((all) => all.slice(0, 2))].flatMap(textsOf)) {
      expect(text.replace(/(\$\$?)[^$]+\1/g, "")).not.toMatch(/[$\\]/);
      for (const tex of texSpans(text)) katex.renderToString(tex, { throwOnError: true, strict: "error" });
    }
  });

  it("states only true arithmetic in its theory cards, hints and explanations", () => {
    const helps = [...variants.values()].flat().flatMap(({ hints = [], explanation = "" }) => [...hints, explanation]);
    const statements = [...cards.map(({ prompt }) => prompt), ...helps]
      .flatMap(texSpans)
      .flatMap((tex) => tex.split("\\qquad"))
      .map((tex) => tex.replace(/^[a-z] = /, ""))
      .filter((tex) => isStatement(tex) && tex.split(/[<=>]/).every(isNumber));
    expect(statements.length).toBeGreaterThan(200);
    expect(statements.filter((tex) => !holds(tex))).toEqual([]);
  });

  it("gives every question at least eight variants", () => {
    expect(questions.filter((item) => variants.get(item).length < 8).map(({ item_id }) => item_id)).toEqual([]);
  });

  it.each([0, 0.5])("never repeats itself in 100 questions to a learner who is right with chance %d", (chance) => {
    const contents = new Map(questions.map(({ item_id, content }) => [item_id, content]));
    const learner = simulatedLearner(courseFrom(catalog), `right ${chance}`);
    const seen = new Map(questions.map(({ item_id }) => [item_id, []]));
    const shown = [];
    const random = seededRandom("answers");
    while (shown.length < 100) {
      for (const { itemId, isCard } of learner.session("learn", () => Number(random() < chance), { steps: 20 })) {
        if (isCard) continue;
        const values = drawValues(contents.get(itemId), String(shown.length), seen.get(itemId));
        seen.get(itemId).unshift(values);
        shown.push(shownOf(withValues(contents.get(itemId), values)));
      }
    }
    expect(new Set(shown.slice(0, 100)).size).toBe(100);
  });
});

describe("the demo course's keys", () => {
  it("are all computed, but for a short list of concept questions", () => {
    expect([...Object.keys(keyChecks), ...conceptQuestions].sort()).toEqual(questions.map((q) => q.item_id).sort());
    expect(conceptQuestions.length).toBeLessThanOrEqual(10);
  });

  function expectRightKey(content: Content, check: Check) {
    const options = (content.options ?? []).map(({ id, text }) => ({ id, tex: texSpans(text).join(" ") }));
    const isRight = (answer: string) =>
      check(answer, { prompt: texSpans(content.prompt), options: options.map((option) => option.tex) });
    if (options.length > 0) {
      const right = options.filter(({ tex }) => isRight(tex)).map(({ id }) => id);
      expect(right, JSON.stringify(content)).toEqual(keysOf(content));
      return;
    }
    expect(keysOf(content)).not.toEqual([]);
    for (const key of keysOf(content)) {
      const neighbours =
        key.length === 1 && isStatement(key) ? [..."<=>"].filter((sign) => sign !== key) : [`${key} + 1`, `${key} - 1`];
      expect([key, ...neighbours].filter(isRight), content.prompt).toEqual([key]);
    }
  }

  for (const [{ item_id }, contents] of variants) {
    const check = keyChecks[item_id];
    if (!check) continue;
    it(`${item_id}: in each variant the key is right, and the distractors or its neighbours are wrong`, () => {
      for (const content of contents) expectRightKey(content, check);
    });
  }
});

describe("the exact evaluator behind these checks", () => {
  it.each([
    ["2\\dfrac{3}{5}", "13/5"],
    ["\\frac{1}{2} \\div \\frac{3}{5}", "5/6"],
    ["24 \\div 4 \\times 2", "12"],
    ["10 - 4 + 1", "7"],
    ["-3^2", "-9"],
    ["2(1 - 4)^2", "18"],
    ["0.1 + 20\\%", "3/10"],
  ])("reads %s as %s", (tex, value) => {
    expect(evaluate(tex).toFraction()).toBe(value);
  });

  it("tells an identity from an equation", () => {
    expect(alwaysHolds("2(n + 1) = 2n + 2")).toBe(true);
    expect(alwaysHolds("n^2 = 5n")).toBe(false);
  });

  it("refuses what it cannot read", () => {
    for (const tex of ["\\sqrt{4}", "(1 + 2", "1 2", "x"]) expect(() => evaluate(tex)).toThrow("Cannot read");
  });
});
