import { expect, test } from "vitest";
import { contentSchema } from "@/lib/catalog/questions";
import { describeEntries } from "@/lib/catalog/questions/describe-response";
import { markShown, viewOf } from "@/lib/services/questions/present";
import { check } from "@/lib/validation";
import { verdict } from "../support/marking";

const thirds = { type: "number_line", prompt: "?", min: -1, max: 1, step: "1/3", key: "2/3" };
const ray = { type: "number_line", prompt: "?", min: -5, max: 5, key: { from: -2, includes_from: true } };
const shown = (content) => ({ title: "", content: contentSchema.parse(content), seed: "s" });

test.each([
  [thirds, { "2/3": 1, "4/6": 1, "-2/3": 0, 0: 0, 0.67: "line_unset", 2: "line_unset", "": "line_unset" }],
  [
    { ...thirds, min: 0, step: 0.1, key: 0.3 },
    { 0.3: 1, 0.4: 0 },
  ],
  [
    ray,
    {
      "[-2, ∞)": 1,
      "[-2,inf)": 1,
      "(-2, ∞)": 0,
      "[-2, 5]": 0,
      "(-∞, -2]": 0,
      "-2": "line_unset",
      "[-9, ∞)": "line_unset",
    },
  ],
])("a number line marks what is placed on it, case %#", (content, expected) => {
  expect(Object.fromEntries(Object.keys(expected).map((given) => [given, verdict(content, given)]))).toEqual(expected);
});

test("a number line names its ticks exactly, and numbers only the whole ones", () => {
  const { ticks } = viewOf(shown(thirds)).answer;
  expect(ticks.map(({ value }) => value)).toEqual(["-1", "-2/3", "-1/3", "0", "1/3", "2/3", "1"]);
  expect(ticks.flatMap(({ label }) => label ?? [])).toEqual(["−1", "0", "1"]);
});

const image = "![A flower](https://example.org/flower.png)";
const picture = (places, rest = {}) => ({ type: "picture", prompt: "?", image, places, ...rest });

test.each([
  [{ ...thirds, key: 0.5 }, "key_off_the_steps"],
  [{ ...thirds, step: 0.3 }, "steps_do_not_fit"],
  [{ ...thirds, step: 0 }, "steps_do_not_fit"],
  [{ ...ray, key: { from: 2, to: 1 } }, "interval_backwards"],
  [{ ...ray, key: {} }, "required"],
  [
    picture([
      { x: 1, y: 1 },
      { x: 9, y: 9 },
    ]),
    "no_right_place",
  ],
  [
    picture([
      { x: 1, y: 1, label: "Petal" },
      { x: 9, y: 9 },
    ]),
    "required",
  ],
  [
    picture(
      [
        { x: 1, y: 1, right: true },
        { x: 9, y: 9 },
      ],
      { image: "A flower" },
    ),
    "not_one_image",
  ],
])("case %# is refused", (content, code) => expect(check(contentSchema, content).problems).toMatchObject([{ code }]));

test("a picture's places are numbered as a page is read, whichever is right", () => {
  const withRight = (right) =>
    picture(
      [
        { x: 50, y: 90 },
        { x: 80, y: 10 },
        { x: 20, y: 12 },
      ].map((place, at) => ({ ...place, right: at === right })),
    );
  const item = shown(withRight(0));
  expect(viewOf(item)).toEqual(viewOf(shown(withRight(1))));
  expect(viewOf(item).answer.areas.map(({ x }) => x)).toEqual([20, 80, 50]);
  expect(["1", "3"].map((id) => markShown(item, [id]).score)).toEqual([0, 1]);
});

test("a picture's labels earn their share", () => {
  const item = shown(
    picture(
      [
        { x: 50, y: 90, label: "Root" },
        { x: 50, y: 10, label: "Petal" },
      ],
      { distractors: ["Leaf"] },
    ),
  );
  const idOf = (text) => viewOf(item).answer.options.find(({ spoken }) => spoken === text).id;
  const { score, response } = markShown(item, [idOf("Petal"), idOf("Leaf")]);
  expect(score).toBe(0.5);
  expect(describeEntries(item.content, response).map(({ text }) => text)).toEqual([
    "Place 1 → Petal",
    "Place 2 → Leaf",
  ]);
});
