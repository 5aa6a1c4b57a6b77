import { describe, expect, test } from "vitest";
import { converted, keyOf, only, reasons } from "../support/imports";
import { documentOf, paragraph, PICTURE, run, tableOf } from "../support/office";

const gist = (input) => {
  const { contents, problems, warnings, keyDoubt } = converted(input);
  return [
    ...contents.map((content) => `${content.prompt} ${keyOf(content)}`),
    ...problems,
    ...warnings,
    ...(keyDoubt ? [keyDoubt] : []),
  ];
};
const BOTH = ["Sky? blue", "Grass? green"];

test.each([
  ["a star after the option", "1) Sky?\na. red\nb. blue *\n2) Grass?\na. green*\nb. pink"],
  ["(correct)", "Q1. Sky?\n(a) red\n(b) blue (correct)\n\nQ2. Grass?\n(a) green (richtig)\n(b) pink"],
  ["a chat's Markdown", "**1. Sky?**\nA) red\n**B) blue**\n\n**2. Grass?**\nA) green\nB) pink\n**Answer:** A) green"],
  ["no letters", "Sky?\nred\n*blue\n\nGrass?\n+green\n-pink"],
  ["tick boxes", "Sky?\n- [ ] red\n- [x] blue\n\nGrass?\n- [x] green\n- [ ] pink"],
  [
    "options on one line",
    "1. Sky? A. red B. blue C. pink\nAns: B\n2. Grass?\nA. red\tB. pink\nC. green\tD. grey\nAns. C",
  ],
  ["numbered options", "1. Sky?\n1) red\n2) blue\nAnswer: 2\n2. Grass?\n1) green\n2) pink\nAnswer: 1"],
  [
    "a list of answers",
    "Colours\n\n1. Sky?\na) red\nb) blue\n2. Grass?\na) green\nb) pink\n\nAnswer key\n1. b\n2. green",
  ],
  [
    "a list on one line, in another language",
    "1. Sky?\na) red\nb) blue\n2. Grass?\na) green\nb) pink\n\nVastaukset\n1-B, 2-A",
  ],
  ["Greek", "Sky?\nΑ. red\nΒ. pink\nΓ. blue\nANSWER: Γ\nGrass?\nΑ. red\nΒ. green\nANSWER: Β"],
  ["Arabic", "Sky?\nأ) red\nب) blue\nالإجابة: ب\n\nGrass?\nأ) green\nب) pink\nالإجابة: ا"],
  ["Chinese", "1、Sky?\nA、red\nB、blue\n正确答案：B\n2、Grass?\nA．green\nB．pink\n【答案】A"],
  ["Korean circles", "1. Sky?\n① red ② blue ③ pink\n정답: ②\n2. Grass?\n① green\n② pink\n정답: 1"],
  ["a word for answer that is not known", "Sky?\nA. red\nB. blue\nJibu: B\n\nGrass?\nA. green\nB. pink\nJibu: A"],
  [
    "ExamView's details",
    "1. Sky?\na. red\nb. blue\nANS: B PTS: 1 DIF: Easy\n2. Grass?\na. green\nb. pink\nANS: A\nPTS: 1",
  ],
  ["Q and A", "Q: Sky?\nA: blue\n\nQ: Grass?\nA: green"],
  ["Blackboard's tabs", "MC\tSky?\tred\tincorrect\tblue\tcorrect\nFIB\tGrass?\tgreen"],
])("questions are read with %s", (_, text) => {
  expect(gist(text)).toEqual(BOTH);
});

test("statements that are numbered within a question stay in it", () => {
  const { contents } = converted(
    "1. Which hold?\n1. Ice floats\n2. Lead floats\nA. 1 only\nB. Both A. and more\nAnswer: A\n2. So?\nA. x\nB. y\nAnswer: B",
  );
  expect(contents.map(keyOf)).toEqual(["1 only", "y"]);
  expect(contents[0].prompt).toContain("Lead floats");
});

test("a program in a question keeps its indentation", () => {
  expect(only("What is printed?\nif x:\n  print(1)\nprint(2)\nA. 1\nB. 2\nANSWER: B").prompt).toContain(
    "\n\u00a0\u00a0print(1)",
  );
});

test("a star is part of an option when an answer line names another", () => {
  expect(only("Address of p?\nA. *p\nB. &p\nANSWER: B").options.map(({ text }) => text)).toEqual(["\\*p", "\\&p"]);
});

test("an explanation, a hint and a topic are kept, and do not run into the next question", () => {
  const { contents, catalog } = converted(
    "Topic: Light\n\nSky?\nA. red\nB. blue\nANSWER: B\nHint: Look up\nFeedback: It scatters.\nGrass?\nA. green\nB. pink\nANSWER: A - chlorophyll reflects it",
  );
  expect(contents).toMatchObject([
    { prompt: "Sky?", hints: ["Look up"], explanation: "It scatters." },
    { prompt: "Grass?", explanation: "chlorophyll reflects it" },
  ]);
  expect(catalog.topics[0].display_name).toBe("Light");
});

test("questions without options take their type from their answers", () => {
  const { contents } = converted(
    "1. Ice floats.\nAnswer: True\n2. Half of 5?\nAnswer: 2.5\n3. Why?\nAnswer:\nIt is lighter.\nSo it rises.",
  );
  expect(contents).toMatchObject([
    { key: true },
    { key: 2.5 },
    { type: "open_text", rubric: expect.stringContaining("rises") },
  ]);
});

test("whatever is left open or left out is said", () => {
  expect(converted("Sky?\nА) red\nБ) pink\nВ) blue\nANSWER: B").keyDoubt.readings.map(({ key }) => key)).toEqual([
    "pink",
    "blue",
  ]);
  expect(converted("1. Match\nA. one\nB. two\n1. uno\n2. dos\nAnswer: A1, B2").items).toEqual([]);
  expect(reasons("1. Sky?\na) red\nb) blue")).toEqual([expect.stringContaining("no ANSWER line")]);
  expect(converted("1. Sky?\n*a) red\nb) blue\nAnswer: b").warnings).toEqual([
    expect.stringContaining("another option is starred"),
  ]);
  expect(converted("1. Sky?\na) red\n*b) blue\n\nRead this passage first.\n\n2. So?\n*a) x\nb) y").warnings).toEqual([
    expect.stringContaining("Read this passage"),
  ]);
});

describe("a Word document", () => {
  const asked = (question, ...options) => [paragraph(question, 0), ...options.map((option) => paragraph(option, 1))];

  test.each([
    "<w:b/>",
    '<w:rStyle w:val="Strong"/>',
    '<w:highlight w:val="yellow"/>',
    '<w:u w:val="single"/>',
    '<w:color w:val="FF0000"/>',
  ])("has its key marked by %s, which learners do not see", (mark) => {
    expect(
      gist(
        documentOf(asked(run("Sky?", "<w:b/>"), "red", run("blue", mark)), asked("Grass?", run("green", mark), "pink")),
      ),
    ).toEqual(BOTH);
  });

  test("is numbered by Word, so that an answer line or a table of answers can refer to it", () => {
    const sky = asked("Sky?", "red", "blue");
    const grass = asked("Grass?", "green", "pink");
    expect(gist(documentOf(sky, paragraph("Answer: b"), grass, paragraph("Answer: a")))).toEqual(BOTH);
    expect(
      gist(
        documentOf(
          sky,
          grass,
          paragraph("Answers"),
          tableOf([
            ["1", "2"],
            ["B", "A"],
          ]),
        ),
      ),
    ).toEqual(BOTH);
  });

  test("may arrange its options in a table, or have a row for each question", () => {
    expect(
      only(
        documentOf(
          paragraph("Sky?", 0),
          tableOf([
            ["A. red", "C. grey"],
            ["*B. blue", "D. pink"],
          ]),
        ),
      ),
    ).toMatchObject({ key: "b" });
    expect(
      gist(
        documentOf(
          tableOf([
            ["Question", "A", "B", "Answer"],
            ["Sky?", "red", "blue", "B"],
            ["Grass?", "green", "pink", "A"],
          ]),
        ),
      ),
    ).toEqual(BOTH);
  });

  test("is refused where two marks disagree, and a bold word in an option is no key", () => {
    expect(
      reasons(documentOf(asked("So?", run("x", "<w:b/>"), run("y", '<w:highlight w:val="cyan"/>'), "z")))[0],
    ).toContain("different options");
    expect(reasons(documentOf(asked("So?", run("It is ") + run("not", "<w:b/>") + run(" there"), "y")))[0]).toContain(
      "no ANSWER line",
    );
  });

  test("keeps its pictures, equations, indexes and tables, but not what was deleted", () => {
    const part = (name, text) => `<m:${name}><m:r><m:t>${text}</m:t></m:r></m:${name}>`;
    const half = `<m:oMath><m:f>${part("num", 1)}${part("den", 2)}</m:f><m:rad><m:deg/>${part("e", "x")}</m:rad></m:oMath>`;
    const stem = `${run("Area of ")}${PICTURE}<w:del>${run("old")}</w:del>${run(" in cm")}${run("2", '<w:vertAlign w:val="superscript"/>')}`;
    const { contents, images, warnings } = converted(
      documentOf(
        paragraph(stem, 0),
        tableOf([
          ["Side", "Length"],
          ["left", "one"],
        ]),
        paragraph(half, 1),
        paragraph(PICTURE, 1),
        paragraph("Answer: a"),
      ),
    );
    const picture = `![A square](/api/images/${images[0].name})`;
    expect(contents[0].prompt).toBe(
      `Area of ${picture} in cm<sup>2</sup>\n\n| | |\n| - | - |\n| Side | Length |\n| left | one |`,
    );
    expect([contents[0].options.map(({ text }) => text), warnings]).toEqual([["$\\frac{1}{2}\\sqrt{x}$", picture], []]);
  });
});

test("every type of Blackboard's is read, or refused by name", () => {
  const lines = [
    "MA\tEven?\t2\tcorrect\t3\tincorrect\t4\tCorrect",
    "TF\tIce sinks.\tFALSE",
    "ORD\tRising\tone\ttwo",
    "MAT\tPair\tFe\tiron\tAu\tgold",
    "NUM\tPi?\t3.14\t0.01",
    "FIB_PLUS\t[a] and [b]\ta\tsalt\t\tb\tpepper\tspice",
    "JUMBLED_SENTENCE\tA [x] barks\tdog\tx\t\tcat",
    "MC\tSlip?\tx\tright\ty\tincorrect",
  ];
  const { contents, problems } = converted(lines.join("\n"));
  expect(contents.map(keyOf)).toEqual([
    "2 + 4",
    "false",
    "one + two",
    "Fe=iron + Au=gold",
    "3.14 ± 0.01",
    "salt ; pepper + spice",
    "dog",
  ]);
  expect(problems).toMatchObject([{ where: "line 8" }]);
});
