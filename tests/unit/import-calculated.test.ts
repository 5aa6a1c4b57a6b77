import { expect, test } from "vitest";
import { questionType } from "@/lib/catalog/questions";
import { variantsFrom, withValues } from "@/lib/catalog/variables/variant";
import { moodleLosses, moodleXmlOf } from "@/lib/formats/export/moodle";
import { converted, only, reasons } from "../support/imports";
import { questionCatalog } from "../support/questions";

const text = (name, value) => `<${name}><text>${value}</text></${name}>`;
const quiz = (type, stem, ...rest) =>
  `<quiz><question type="${type}">${text("name", "Name")}<questiontext format="html"><text>${stem}</text></questiontext>${rest.join("")}</question></quiz>`;
const answer = (fraction, value, rest = "") => `<answer fraction="${fraction}"><text>${value}</text>${rest}</answer>`;
const within = (margin, kind) => `<tolerance>${margin}</tolerance><tolerancetype>${kind}</tolerancetype>`;
const dataset = (name, min, max, decimals, ...saved) =>
  `<dataset_definition>${text("name", name)}${text("minimum", min)}${text("maximum", max)}${text("decimals", decimals)}
   <dataset_items>${saved.map((value, at) => `<dataset_item><number>${at + 1}</number><value>${value}</value></dataset_item>`).join("")}</dataset_items></dataset_definition>`;

const variantsOf = (content) => [...variantsFrom(content, "")].map((values) => withValues(content, values));

test.each(["calculated", "calculatedsimple"])("Moodle's %s keeps its ranges, formulas and tolerances", (type) => {
  const answers = [
    answer(100, "pi()*pow({r_1},2)", within(0.01, 1)),
    answer(50, "2*pi()*{r_1}", within(0.1, 2)),
    answer(0, "*"),
  ];
  expect(only(quiz(type, "Radius {r_1}, across {=2*{r_1}}", ...answers, dataset("r_1", 1, 10, 1, 2.5, 7)))).toEqual({
    type: "numeric",
    prompt: "Radius {{r1}}, across {{value}}",
    key: "{{answer}}",
    relative_tolerance: 0.01,
    other_answers: [{ key: "{{answer2}}", tolerance: 0.1, credit: 0.5 }],
    variables: {
      r1: { min: 1, max: 10, step: 0.1 },
      value: { formula: "2*r1" },
      answer: { formula: "pi*pow(r1,2)" },
      answer2: { formula: "2*pi*r1" },
    },
  });
});

test("the options of a calculated choice are worked out for each learner", () => {
  const options = [answer(100, "{=log({a})} m"), answer(0, "{={a}+1} m")];
  const [variant] = variantsOf(only(quiz("calculatedmulti", "Take {a}", ...options, dataset("a", 2, 2, 0, 2))));
  expect(variant.options.map(({ text }) => text)).toEqual(["0.69 m", "3.00 m"]);
});

test("where the ranges would give no answer, the saved sets of values are used together", () => {
  const sets = [dataset("a", 1, 20, 0, 5, 13), dataset("b", 1, 20, 0, 3, 5)];
  const content = only(quiz("calculated", "{a} and {b}", answer(100, "sqrt({a}*{a}-{b}*{b})"), ...sets));
  expect(
    variantsOf(content)
      .map(({ prompt, key }) => `${prompt}: ${key}`)
      .sort(),
  ).toEqual(["13 and 5: 12", "5 and 3: 4"]);
});

test("a formula that means something else in PHP keeps its first values, and says so", () => {
  const { contents, warnings } = converted(
    quiz("calculated", "Take {a}", answer(100, "{a} % 4"), dataset("a", -9, 9, 0, -7)),
  );
  expect([contents[0].key, warnings]).toEqual([-3, [expect.stringContaining("first set")]]);
});

const canvas = (
  formulas,
  saved,
) => `<questestinterop><item ident="i" title="Name"><itemmetadata><qtimetadata><qtimetadatafield>
  <fieldlabel>question_type</fieldlabel><fieldentry>calculated_question</fieldentry></qtimetadatafield></qtimetadata></itemmetadata>
  <presentation><material><mattext>Take [x]</mattext></material><response_str ident="r"><render_fib/></response_str></presentation>
  <itemproc_extension><calculated><answer_tolerance>2%</answer_tolerance>
  <formulas decimal_places="1">${formulas.map((formula) => `<formula>${formula}</formula>`).join("")}</formulas>
  <vars><var name="x" scale="0"><min>1</min><max>9</max></var></vars>
  <var_sets><var_set><var name="x">4</var><answer>${saved}</answer></var_set></var_sets></calculated></itemproc_extension></item></questestinterop>`;

test("Canvas's formula question keeps its variables, if they give the answers that Canvas saved", () => {
  expect(only(canvas(["y = x^2", "y/3"], 5.3))).toMatchObject({
    prompt: "Take {{x}}",
    key: "{{answer}}",
    relative_tolerance: 0.02,
    variables: { x: { min: 1, max: 9, step: 1 }, y: { formula: "x^2" }, answer: { formula: "y/3", decimals: 1 } },
  });
  expect(only(canvas(["x^2"], 99))).toEqual({ type: "numeric", prompt: "Take 4", key: 99, tolerance: 1.98 });
});

const PICTURE = Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" width="400" height="200"></svg>').toString(
  "base64",
);

test("Moodle's drag onto an image becomes places to label", () => {
  const drags = ["Roof", "Door", "Tree"].map(
    (label, at) => `<drag><no>${at + 1}</no><text>${label}</text><draggroup>1</draggroup></drag>`,
  );
  const drop = (choice, x, y) =>
    `<drop><text></text><choice>${choice}</choice><xleft>${x}</xleft><ytop>${y}</ytop></drop>`;
  const file = `<file name="house.svg" encoding="base64">${PICTURE}</file>`;
  expect(only(quiz("ddimageortext", "Label it", file, ...drags, drop(2, 70, 135), drop(1, 170, 5)))).toEqual({
    type: "picture",
    prompt: "Label it",
    image: expect.stringMatching(/^!\[Image\]\(\/api\/images\/\w+\.svg\)$/),
    places: [
      { x: 25, y: 75, label: "Door" },
      { x: 50, y: 10, label: "Roof" },
    ],
    distractors: ["Tree"],
  });
  expect(reasons(quiz("ddimageortext", "Label it", ...drags, drop(1, 0, 0)))[0]).toContain("picture is missing");
});

test("QTI's hotspot becomes places to pick", () => {
  const item = `<assessmentItem identifier="h" title="Name"><responseDeclaration identifier="R" cardinality="single" baseType="identifier">
    <correctResponse><value>B</value></correctResponse></responseDeclaration><itemBody><hotspotInteraction responseIdentifier="R" maxChoices="1">
    <prompt>Which is the door?</prompt><object type="image/svg+xml" width="400" height="200" data="data:image/svg+xml;base64,${PICTURE}">A house</object>
    <hotspotChoice identifier="A" shape="circle" coords="200,20,10"/><hotspotChoice identifier="B" shape="rect" coords="80,120,120,180"/>
    </hotspotInteraction></itemBody></assessmentItem>`;
  const content = only(item);
  expect(content).toMatchObject({
    prompt: "Which is the door?",
    image: expect.stringContaining("![A house]"),
    places: [
      { x: 50, y: 10, width: 5, height: 10 },
      { x: 25, y: 75, width: 10, height: 30, right: true },
    ],
  });
  expect(questionType(content).solution(content)).toEqual(["2"]);
});

test("Moodle XML carries variables by itself, and names what it cannot carry", () => {
  const catalog = questionCatalog("out", ["numeric", "short_text", "slider"]);
  const variables = {
    a: { min: 2, max: 9 },
    b: { one_of: [3, 7] },
    c: { formula: "a^2*b" },
    d: { formula: "gcd(a, b)" },
  };
  catalog.items[0].content = {
    type: "numeric",
    prompt: "{{a}} {{b}} {{d}}",
    key: "{{c}}",
    variables,
    require: ["a != b"],
  };
  catalog.items[1].content = { type: "short_text", prompt: "Type {{a}}", key: ["{{a}}"], variables };
  const xml = moodleXmlOf(catalog, []);
  expect(converted(xml).catalog).toEqual(catalog);
  expect(xml).toContain("<text>{a}**2*{b}</text>");

  const [calculated, fixed] = converted(xml.replace(/<(ogive_\w+)>.*?<\/\1>/gs, "")).contents;
  for (const { prompt, key } of variantsOf(calculated)) {
    const [a, b] = prompt.split(" ").map(Number);
    expect(key).toBe(a * a * b);
  }
  expect(fixed.prompt).toBe(`Type ${fixed.key[0]}`);
  expect(moodleLosses(catalog)).toEqual([
    '"short_text" goes without its variables',
    '"slider" is left out, as Moodle has no such question',
  ]);
});
