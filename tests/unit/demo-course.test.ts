import { readFileSync } from "node:fs";
import katex from "katex";
import { describe, expect, it } from "vitest";
import { alwaysHolds, evaluate, holds, isNumber, isStatement, texSpans } from "../support/demo-course/exact-tex";
import { conceptQuestions, keyChecks } from "../support/demo-course/key-checks";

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

const { items, topics }: { items: Item[]; topics: Topic[] } = JSON.parse(
  readFileSync(new URL("../../examples/fractions-to-algebra.json", import.meta.url), "utf8"),
);
const questions = items.filter((item) => item.scorable);
const leaves = topics.flatMap(({ item_refs }) => (item_refs ? [item_refs.map((ref) => ref.item_id)] : []));

const keysOf = ({ key }: Content) => [key ?? []].flat().map(String);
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
    for (const text of items.flatMap((item) => textsOf(item.content))) {
      expect(text.replace(/(\$\$?)[^$]+\1/g, "")).not.toMatch(/[$\\]/);
      for (const tex of texSpans(text)) katex.renderToString(tex, { throwOnError: true, strict: "error" });
    }
  });

  it("states only true arithmetic in its theory cards, hints and explanations", () => {
    const statements = items
      .flatMap(({ scorable, content }) =>
        scorable ? [...(content.hints ?? []), content.explanation ?? ""] : [content.prompt],
      )
      .flatMap(texSpans)
      .flatMap((tex) => tex.split("\\qquad"))
      .map((tex) => tex.replace(/^[a-z] = /, ""))
      .filter((tex) => isStatement(tex) && tex.split(/[<=>]/).every(isNumber));
    expect(statements.length).toBeGreaterThan(200);
    expect(statements.filter((tex) => !holds(tex))).toEqual([]);
  });

  it("never takes a number copied from the prompt as the answer", () => {
    for (const { item_id, content } of questions.filter((q) => q.content.type === "numeric")) {
      const copies = texSpans(content.prompt)
        .filter((tex) => /^-?([\d.]+|\d*\\d?frac\{\d+\}\{\d+\})$/.test(tex))
        .filter((tex) =>
          evaluate(`${tex} - (${content.key})`)
            .abs()
            .lte(content.tolerance ?? 0),
        );
      const accepted = copies.filter((tex) => {
        if (content.format === "decimal") return !tex.includes("frac");
        if (content.format === "lowest_terms") return /^-?\d+$/.test(tex) || tex.endsWith(`{${evaluate(tex).d}}`);
        return true;
      });
      expect(accepted, item_id).toEqual([]);
    }
  });
});

describe("the demo course's keys", () => {
  it("are all computed, but for a short list of concept questions", () => {
    expect([...Object.keys(keyChecks), ...conceptQuestions].sort()).toEqual(questions.map((q) => q.item_id).sort());
    expect(conceptQuestions.length).toBeLessThanOrEqual(10);
  });

  for (const { item_id, content } of questions) {
    const check = keyChecks[item_id];
    if (!check) continue;
    const options = (content.options ?? []).map(({ id, text }) => ({ id, tex: texSpans(text).join(" ") }));
    const isRight = (answer: string) =>
      check(answer, { prompt: texSpans(content.prompt), options: options.map((option) => option.tex) });

    if (options.length > 0) {
      it(`${item_id}: the keyed options are right and the distractors are wrong`, () => {
        expect(options.filter(({ tex }) => isRight(tex)).map(({ id }) => id)).toEqual(keysOf(content));
      });
    } else {
      it(`${item_id}: every accepted answer is right and its neighbours are wrong`, () => {
        expect(keysOf(content)).not.toEqual([]);
        for (const key of keysOf(content)) {
          const neighbours = isStatement(key)
            ? [..."<=>"].filter((sign) => sign !== key)
            : [`${key} + 1`, `${key} - 1`];
          expect([key, ...neighbours].filter(isRight)).toEqual([key]);
        }
      });
    }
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
