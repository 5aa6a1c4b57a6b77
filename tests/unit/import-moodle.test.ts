import { describe, expect, test } from "vitest";
import { evaluate } from "@/lib/formats/import/moodle/formula";
import { converted, keyOf, only, reasons, scoreOf } from "../support/imports";

describe("GIFT", () => {
  test.each([
    ["Sky?{~red =blue}", "single_choice", "blue"],
    ["Even?{\n~%50%2\n\n~%-100%3\n\n~%50%4\n}", "multiple_choice", "2 + 4"],
    ["Ice floats.{t}", "true_false", "true"],
    ["Pet?{=cat =dog}", "short_text", "cat + dog"],
    ["Pet?{cat}", "short_text", "cat"],
    [String.raw`Half?{=\(x=\frac{1}{2}\) ~$$x^{2}$$}`, "single_choice", String.raw`$x=\frac{1}{2}$`],
    ["Root?{#1,41:0,01~#No}", "numeric", "1.41 ± 0.01"],
    ["Pair{=a -> 1 =b -> 2 = -> 3}", "matching", "a=1 + b=2"],
    ["::Why::Explain.{}", "open_text", "open_text"],
    ["::Note::Read this first.", "theory", "theory"],
    ["{=Ice ~Steam} melts at {#0} degrees.", "cloze", "Ice ; 0"],
    [String.raw`Ratio?{=1\:2 \= \{x\} ~other}`, "single_choice", "1:2 = {x}"],
  ])("reads %j", (text, type, key) => {
    expect([only(text).type, keyOf(only(text))]).toEqual([type, key]);
  });

  test("keeps partial credit, wildcards and each kind of feedback", () => {
    const typed = only("Pet?{=cat*#Purr =%50%dog =%0%*#No ####Cats rule.}");
    expect([scoreOf(typed, "cats"), scoreOf(typed, "dog"), scoreOf(typed, "eel"), typed.explanation]).toEqual([
      1,
      0.5,
      0,
      "Cats rule.",
    ]);
    expect(reasons("Pet?{=%0%not a cat =*cat}")[0]).toContain("is an exception");
    expect(only("So?{F#If wrong#If right}").feedback).toEqual({ right: "If right", wrong: "If wrong" });
  });

  test("makes topics of categories, and takes ids and tags from comments", () => {
    const { catalog } = converted(
      "$CATEGORY: $course$/top/Maths/A//B\n\n// [id:q 1] [tag:très dur]\n::Sum::1+1{#2}\n::Next::2+2{#4}",
    );
    expect(catalog.topics.map(({ display_name, item_refs = [] }) => [display_name, item_refs.length])).toEqual([
      ["Maths", 0],
      ["A/B", 2],
    ]);
    expect(catalog.items[0]).toMatchObject({ reference: "q 1", display_name: "Sum", tags: ["tres-dur"] });
  });

  test("does not take TeX's \\neq for a new line", () => {
    expect(only(String.raw`Is \(1 \neq 2\)?{T}`).prompt).toBe(String.raw`Is $1 \neq 2$?`);
  });

  test("reports each faulty question by line and name, and imports the rest", () => {
    expect(reasons("::A::Open{=x\n\nFine{T}\n\n::B::None{~x ~y}\n\n::C::Sum{\n=1+1=2\n~3\n}\n\n::D::Pi{#pi}")).toEqual([
      expect.stringMatching(/^line 1: "A" .* braces do not pair up/),
      expect.stringMatching(/^line 5: "B" .* no option is marked as right/),
      expect.stringMatching(/^line 7: "C" .* write \\=/),
      expect.stringMatching(/^line 12: "D" .* "pi" is not a number/),
    ]);
  });
});

test("Aiken forgives wrapped lines, small letters and a question that begins like an option", () => {
  const { contents } = converted(
    "E. coli is a\nkind of\na) virus\nb) bacterium\nAnswer: b\nA. Lincoln was?\nA. A president\nB. A king\n\nANSWER: A. A president",
  );
  expect(contents.map(keyOf)).toEqual(["bacterium", "A president"]);
  expect(reasons("Q?\nA) x\nB) y\nANSWER: C")[0]).toContain('its answer "C" is not one of A, B');
});

describe("Moodle XML", () => {
  const quiz = (type, stem, rest = "") =>
    `<quiz><question type="${type}"><name><text>Name</text></name><questiontext format="html"><text><![CDATA[${stem}]]></text></questiontext>${rest}</question></quiz>`;
  const answer = (fraction, text, rest = "") => `<answer fraction="${fraction}"><text>${text}</text>${rest}</answer>`;
  const choice = (text, group) => `<selectoption><text>${text}</text><group>${group}</group></selectoption>`;
  const pair = (text, match) =>
    `<subquestion format="html"><text>${text}</text><answer><text>${match}</text></answer></subquestion>`;

  test.each([
    ["truefalse", "So?", answer(0, "true") + answer(100, "false"), "false"],
    ["shortanswer", "Pet?", answer(100, "cat") + answer(50, "dog"), "cat"],
    ["multichoice", "Even?", `<single>false</single>${answer(50, 2)}${answer(-50, 3)}${answer(50, 4)}`, "2 + 4"],
    ["matching", "Pair", pair("a", 1) + pair("b", 2) + pair("", 3), "a=1 + b=2"],
    ["gapselect", "[[2]] and [[3]]", choice("a", 1) + choice("b", 1) + choice("c", 2) + choice("d", 2), "b ; c"],
    ["cloze", "{1:SA:=a\\}b~%50%c} {:MCS:x~=y&#233;} {2:NM:=1,5:0.5}", "", "a}b ; yé ; 1.5 ± 0.5"],
  ])("reads the type %s", (type, stem, rest, key) => {
    expect(keyOf(only(quiz(type, stem, rest)))).toBe(key);
  });

  test("reports by name what Ogive has no type for", () => {
    expect(reasons(quiz("ddmarker", "Drag"))).toEqual([
      `line 1: "Name" is not imported: Ogive has no question of Moodle's type "ddmarker"`,
    ]);
    expect(reasons(quiz("cloze", "{1:MULTIRESPONSE:=a~=b~c}"))[0]).toContain("MULTIRESPONSE");
  });

  test("formulas are arithmetic and nothing else", () => {
    expect(["-2**2 + 10/4", "pow(2, 3) * (1 - 4)", "round(2.675, 2)", "7 % 4"].map(evaluate)).toEqual([
      -1.5, -24, 2.68, 3,
    ]);
    for (const formula of ["constructor(1)", "1/0", "2 +", "(1"])
      expect(() => evaluate(formula)).toThrow("cannot be worked out");
  });
});
