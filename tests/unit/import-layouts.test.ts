import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { converted, keyOf, only } from "../support/imports";
import { workbookOf } from "../support/office";

const keys = (text, options) => converted(text, "questions.csv", options).contents.map(keyOf);
const optionsOf = (text) => only(text).options.map((option) => option.text);
const isQuiet = ({ problems, warnings, keyDoubt, table }) =>
  problems.length + warnings.length === 0 && !keyDoubt && !table.doubt;

test.each([
  ["German plurals", "Frage;Antwort A;Antwort B;Antwort C;Richtige Antworten\nSky?;red;pink;blue;C"],
  ["Swahili names", "Swali,Chaguo A,Chaguo B,Chaguo C,Jibu\nSky?,red,blue,pink,B\nSea?,blue,red,pink,A"],
  ["Cyrillic letters", "Вопрос;А;Б;В;Ответ\nSky?;red;pink;blue;В\nSea?;red;blue;pink;Б"],
  ["Greek letters", "Ερώτηση,Επιλογή Α,Επιλογή Β,Επιλογή Γ,Απάντηση\nSky?,red,pink,blue,Γ"],
  ["ordinals out of order", "Question,Second choice,First choice,Answer\nSky?,red,blue,A"],
  ["no header", "Sky?,red,blue,pink,B\nSea?,red,pink,blue,C"],
  ["no header and the key's text first", "Sky?;blue;red;blue\nSea?;blue;blue;pink"],
  ["one heading over its options", "Question,Choices,,,Key\nSky?,red,blue,pink,blue"],
  ["options counted from 0", "question,option_0,option_1,option_2,answer\nSky?,red,blue,pink,1"],
  ["a key that names a column", "question,opt_a,opt_b,correct\nSky?,red,blue,opt_b"],
  ["a list and a place in it", 'question,answers,correct\nSky?,"red,pink,blue",3'],
  ["a program's list", `question,options,answer\nSky?,"['red', 'blue']",blue`],
  ["options that repeat their letters", "Question,Option A,Option B,Answer\nSky?,A) red,B) blue,B) blue"],
  ["options in the question's cell", 'Question,Answer\n"Sky?\nA) red\nB) blue",B'],
  ["a tick beside each option", "Question,Option 1,Correct 1,Option 2,Correct 2\nSky?,red,FALSE,blue,TRUE"],
  ["a row for each option", "Question,Option,Correct\nSky?,red,0\nSky?,blue,1\nSea?,blue,1\n,red,0"],
  [
    "a template's empty rows",
    "No,Question,Answer 1,Answer 2,Time limit (sec),Correct answer(s)\n1,Sky?,red,blue,20,2\n2,,,,20,",
  ],
])("a table with %s is read with nothing to ask", (_, text) => {
  const result = converted(text);
  expect(new Set(result.contents.map((content) => `${content.type} ${keyOf(content)}`))).toEqual(
    new Set(["single_choice blue"]),
  );
  expect(isQuiet(result)).toBe(true);
});

test("whatever a table's columns are called, its keys are right or the author is told", () => {
  const word = fc.stringMatching(/^[a-z]{4,9}$/);
  const row = fc.record({
    options: fc.uniqueArray(word, { minLength: 4, maxLength: 4 }),
    key: fc.nat(3),
    subject: word,
  });
  const writers = [(at) => "ABCD"[at], (at) => "АБВГ"[at], (at) => at + 1, (at) => at, (at, options) => options[at]];
  const layout = fc.record({
    names: fc.uniqueArray(
      word.map((name) => `z${name}`),
      { minLength: 7, maxLength: 7 },
    ),
    rows: fc.array(row, { minLength: 2, maxLength: 8 }),
    write: fc.constantFrom(...writers),
    hasHeader: fc.boolean(),
    isKeyFirst: fc.boolean(),
    hasNotes: fc.boolean(),
  });
  let quiet = 0;
  fc.assert(
    fc.property(layout, ({ names, rows, write, hasHeader, isKeyFirst, hasNotes }) => {
      const cells = rows.map(({ options, key, subject }) => [
        `Which one is ${subject}?`,
        ...(isKeyFirst ? [write(key, options), ...options] : [...options, write(key, options)]),
        ...(hasNotes ? [`See ${subject}`] : []),
      ]);
      const result = converted([...(hasHeader ? [names.slice(0, cells[0].length)] : []), ...cells].join("\n"));
      if (!isQuiet(result)) return;
      quiet++;
      expect(result.contents.map((content) => [content.options.length, keyOf(content)])).toEqual(
        rows.map(({ options, key }) => [4, options[key]]),
      );
    }),
    { numRuns: 200 },
  );
  expect(quiet).toBeGreaterThan(25);
});

test("keys that may count from 0 or from 1 are shown both ways, until the author chooses", () => {
  const text = "Question,A,B,C,Answer\nSky?,red,blue,pink,1\nSea?,red,pink,blue,2";
  expect(converted(text).keyDoubt).toEqual({
    question: "Sky?",
    answer: "1",
    readings: [
      { style: "number", key: "red" },
      { style: "number_from_0", key: "blue" },
    ],
  });
  expect(keys(text, { keys: "number_from_0" })).toEqual(["blue", "blue"]);
});

test("text that no learner would see is named, unless the author says that it is an attribute", () => {
  const text = "Question,Answer,Warum,\nSky?,blue,Rayleigh,Scattering";
  expect(converted(text).warnings).toEqual([expect.stringContaining('"Warum", "Column 4"')]);
  expect(converted(text, "a.csv", { columns: { Warum: "attribute", "Column 4": "ignore" } }).warnings).toEqual([]);
  expect(converted("Question,Answer 1,Answer 2\nSky?,red,blue").table.doubt).toContain("learners type");
});

test("a row that has lost its options is not silently a typed question", () => {
  expect(converted("Question,A,B,Answer\nSky?,red,blue,B\nSea?,blue,red,A\nGrass?,,,B").warnings).toEqual([
    expect.stringContaining("no options"),
  ]);
});

test("naming one column has the others worked out afresh", () => {
  const text = "Question,Eka,Toka,Answer,Oikea\nSky?,red,blue,Rayleigh,B\nSea?,blue,red,Depth,A";
  expect(keys(text)).toEqual(["Rayleigh", "Depth"]);
  expect(keys(text, { columns: { Answer: "explanation" } })).toEqual(["blue", "blue"]);
  expect(keys(text, { columns: { Oikea: "answer" } })).toEqual(["blue", "blue"]);
});

test.each([
  ["Vorderseite;Rückseite\nHund;dog\nKatze;cat"],
  ["Deutsch,English\nHund,dog\nKatze,cat"],
  ["Hund\tdog\nKatze\tcat"],
  ["Hund - dog\nKatze - cat"],
])("two sides make flashcards: %j", (text) => {
  expect(converted(text).contents).toEqual([
    { type: "flashcard", prompt: "Hund", back: "dog" },
    { type: "flashcard", prompt: "Katze", back: "cat" },
  ]);
});

test("a card whose sides are the names of columns is not taken for a header", () => {
  expect(converted("dog\tperro\nquestion\tpregunta\ncat\tgato").items).toHaveLength(3);
});

test("feedback reaches the learner from every kind of column", () => {
  expect(
    only(
      "Question,Option A,Rationale A,Option B,Rationale B,Answer,Feedback if correct,Wrong answer feedback\nSo?,x,No,y,Yes,B,Good,Again",
    ),
  ).toMatchObject({
    options: [{ feedback: "No" }, { feedback: "Yes" }],
    feedback: { right: "Good", wrong: "Again" },
  });
  expect(
    only("Question,Type,Option A,Option B,Answer,Feedback A,Feedback B\nSo.,tf,Faux,Vrai,A,Right,Wrong"),
  ).toMatchObject({
    key: false,
    feedback: { right: "Right", wrong: "Wrong" },
  });
  expect(converted("Question,Answer,Feedback A\nSo?,7,Lost").warnings).toEqual([expect.stringContaining("left out")]);
});

test("what looks like a missing value or a tag is an option, where the table shows that it is meant", () => {
  expect(optionsOf("Question,A,B,C,Answer\nNorth America?,SA,EU,NA,C")).toEqual(["SA", "EU", "NA"]);
  expect(optionsOf("Question,A,B,C,D,Answer\nWet?,Yes,No,NA,NA,A")).toEqual(["Yes", "No"]);
  expect(optionsOf("Question,A,B,Answer\nBold?,<b>x</b>,<i>x</i>,A")).toEqual(["\\<b>x\\</b>", "\\<i>x\\</i>"]);
  expect(only("Question,Answer\nWhat does <br> do?,breaks").prompt).toBe("What does \\<br> do?");
});

test("a typed key has no markup, unless its question is about markup", () => {
  expect(
    keys(
      "Question,Answer\nWater?,<p>H<sub>2</sub>O</p>\nWho?,<em>Tom</em>&nbsp;&amp; Jo\nWhich HTML is bold?,<b>x</b>",
    ),
  ).toEqual(["H2O", "Tom & Jo", "<b>x</b>"]);
});

test("statements are told by their answers, and points are kept", () => {
  expect(keys("Aussage;Wahr/Falsch\nEis schwimmt.;wahr\nBlei schwimmt.;falsch")).toEqual(["true", "false"]);
  expect(converted("Statement,Answer,Marks\nIce floats.,T,2\nLead floats.,F,1").items).toMatchObject([
    { points: 2, content: { key: true } },
    { content: { key: false } },
  ]);
});

test("an amount is a number with its sign for a unit", () => {
  expect(converted("Question;Answer\nShare?;12,5 %\nPrice?;2,50 €\nDebt?;-$4").contents).toMatchObject([
    { key: 12.5, unit: "%" },
    { key: 2.5, unit: "€" },
    { key: -4, unit: "$" },
  ]);
});

describe("a workbook", () => {
  const choice = (...options) =>
    workbookOf([
      ["Question", "Option A", "Option B", "Answer"],
      ["Which fraction?", ...options, "A"],
    ]);

  test.each([
    [[1.75, 12], "1 3/4"],
    [[0.2, "?/10"], "2/10"],
    [[1500, "#,##0.00\\ [$€-407]"], "1,500.00 €"],
    [[0.125, 9], "13%"],
    [[7, "000"], "007"],
    [[9.8, '0.00" m/s"'], "9.80 m/s"],
    [[12345, 11], "1.23E+04"],
    [[45352, "d mmmm yyyy"], "1 March 2024"],
    [[0.375, 20], "9:00"],
    [{ runs: '<r><t>x</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>-2</t></r>' }, "x⁻²"],
    [{ runs: '<r><t>e</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>kt</t></r>' }, "e<sup>kt</sup>"],
    [{ runs: "<r><rPr><u/></rPr><t>th</t></r><r><t>in</t></r>" }, "<u>th</u>in"],
  ])("shows %j as Excel does", (cell, shown) => {
    expect(optionsOf(choice(cell, "other"))[0]).toBe(shown);
  });

  test("keeps every digit of a parameter, and the meaning of a key", () => {
    const [item] = converted(
      workbookOf([
        ["Question", "Answer", "b"],
        ["Metres?", [1500, 3], [0.12345, 2]],
      ]),
    ).items;
    expect([item.content.key, item.irt.b]).toEqual([1500, 0.12345]);
  });

  test("reports a fraction that became a date, as a CSV of it does", () => {
    for (const file of [
      choice([45355, 16], "7/40"),
      choice([45355, 14], "7/40"),
      "Frage;A;B;Antwort\nWie viel?;03. Apr;7/40;A",
    ])
      expect(converted(file).warnings).toEqual([expect.stringContaining("turned into a date")]);
  });
});
