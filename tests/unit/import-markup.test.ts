import { describe, expect, test } from "vitest";
import { converted, keyOf, only, reasons } from "../support/imports";

const moodle = (type, stem, ...answers) =>
  `<quiz><question type="${type}"><questiontext format="html"><text><![CDATA[${stem}]]></text></questiontext>${answers
    .map(([fraction, text]) => `<answer fraction="${fraction}"><text><![CDATA[${text}]]></text></answer>`)
    .join("")}</question></quiz>`;

test.each([
  [[0, "Falsch"], [100, "Wahr"], true],
  [[100, "Неверно"], [0, "Верно"], false],
  [[100, "<p>FALSO</p>"], [0, "Zut"], false],
])("true and false are told by their words, in any order: %j", (first, second, key) => {
  expect(only(moodle("truefalse", "So.", first, second)).key).toBe(key);
});

test("words for true and false that are not known are pointed out", () => {
  expect(converted(moodle("truefalse", "So.", [100, "Kweli"], [0, "Uongo"])).warnings).toEqual([
    expect.stringContaining("Kweli"),
  ]);
});

test.each([
  ["If a<b and c>d<br />then x<y", "If a\\<b and c>d\\\nthen x\\<y"],
  ["<p>#include <stdio.h></p>", "\\#include \\<stdio.h>"],
  ["«math»«msqrt»«mi»x«/mi»«/msqrt»«/math»?", "$\\sqrt{x}$?"],
  ["{mlang fr}Neige{mlang} {mlang other}Snow{mlang}?", "Neige?"],
  ['<span class="multilang" lang="de">Schnee</span><span class="multilang" lang="en">Snow</span>', "Schnee"],
])("no markup is left of %s, and no text is lost", (html, prompt) => {
  expect(only(moodle("essay", html)).prompt).toBe(prompt);
});

test("a question in two languages keeps the same one throughout", () => {
  const both = (de, en) => [`{mlang de}${de}{mlang}`, `{mlang en}${en}{mlang}`];
  const content = only(
    moodle(
      "multichoice",
      both("Schnee?", "Snow?").toReversed().join(""),
      [100, both("Weiß", "White").join("")],
      [0, "7"],
    ),
  );
  expect([content.prompt, keyOf(content)]).toEqual(["Schnee?", "Weiß"]);
});

test("a question keeps its points", () => {
  expect(
    converted(moodle("essay", "Why?").replace("</question>", "<defaultgrade>2.5000000</defaultgrade>$&")).items[0]
      .points,
  ).toBe(2.5);
  expect(converted("Sky?\nA. red\nB. blue\nANSWER: B\nPoints: 3").items[0].points).toBe(3);
});

test("GIFT may hold Moodle's embedded answers, and feedback after its braces", () => {
  expect(keyOf(only("::a::Ice is {1:MC:=cold~hot} at {1:NM:=0:1}."))).toBe("cold ; 0 ± 1");
  expect(only("Sky? {=blue ~red}\n#### It scatters.")).toMatchObject({ prompt: "Sky?", explanation: "It scatters." });
  expect(only("Paris is {=the ~a} #1 city").prompt).toContain("#1 city");
});

describe("Brightspace", () => {
  const material = (text) => `<material><mattext texttype="text/html">${text}</mattext></material>`;
  const labels = (...texts) =>
    `<render_choice>${texts.map((text) => `<response_label ident="${text}">${material(text)}</response_label>`).join("")}</render_choice>`;
  const equal = (response, value) => `<varequal respident="${response}">${value}</varequal>`;
  const rule = (test, variable, amount = 1) =>
    `<respcondition><conditionvar>${test}</conditionvar><setvar varname="${variable}">${amount}</setvar></respcondition>`;
  const blank = (id) =>
    `<response_str ident="${id}_STR"><render_fib><response_label ident="${id}"/></render_fib></response_str>`;
  const item = (type, shown, rules, rest = "") =>
    `<questestinterop><item ident="OBJ_1" label="Q"><itemmetadata><qti_metadatafield><fieldlabel>qmd_questiontype</fieldlabel><fieldentry>${type}</fieldentry></qti_metadatafield></itemmetadata><presentation><flow>${material("So")}<response_extension/>${shown}</flow></presentation><resprocessing>${rules}</resprocessing>${rest}</item></questestinterop>`;
  const row = (id) => `<response_grp respident="${id}">${material(id)}${labels("x", "y")}</response_grp>`;
  const several = `<response_lid ident="L" rcardinality="Multiple">${labels("x", "y", "z")}</response_lid>`;

  test.each([
    [
      "Multi-Select",
      several,
      rule(equal("L", "x"), "D2L_Incorrect") +
        rule(equal("L", "y"), "D2L_Correct") +
        rule(`<not>${equal("L", "z")}</not>`, "D2L_Correct"),
      "y",
    ],
    [
      "Multi-Select",
      several,
      rule(`${equal("L", "x")}<not>${equal("L", "y")}</not>${equal("L", "z")}`, "que_score", 1),
      "x + z",
    ],
    [
      "Matching",
      row("a") + row("b"),
      rule(equal("a", "x"), "D2L_Incorrect") +
        rule(equal("a", "y"), "D2L_Correct") +
        rule(equal("b", "x"), "D2L_Correct"),
      "a=y + b=x",
    ],
    [
      "Ordering",
      `<response_grp rcardinality="Ordered">${labels("x", "y")}</response_grp>`,
      rule(equal("x", 2), "D2L_Correct") + rule(equal("y", 1), "D2L_Correct"),
      "y + x",
    ],
    ["Short Answer", blank("A"), rule(equal("A", "ice"), "Blank_1", 100), "ice"],
    [
      "Fill in the Blanks",
      blank("A") + material(" and ") + blank("B"),
      rule(equal("A", "ice"), "Blank_1", 50) + rule(equal("B", "snow"), "Blank_2", 50),
      "ice ; snow",
    ],
  ])("%s has its key", (type, shown, rules, key) => {
    expect(keyOf(only(item(type, shown, rules)))).toBe(key);
  });

  test("a question keeps its hint and its general feedback, and an unknown kind is refused", () => {
    const rest = `<hint><hintmaterial>${material("Cold")}</hintmaterial></hint><itemfeedback ident="Q">${material("It froze")}</itemfeedback>`;
    expect(only(item("Short Answer", blank("A"), rule(equal("A", "ice"), "Blank_1", 100), rest))).toMatchObject({
      hints: ["Cold"],
      explanation: "It froze",
    });
    expect(reasons(item("Likert", "", ""))).toHaveLength(1);
  });
});
