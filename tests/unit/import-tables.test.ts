import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import writeXlsxFile from "write-excel-file/node";
import { asCsv, asWorkbook } from "@/lib/formats/export/spreadsheet";
import { template } from "@/lib/formats/export/template";
import { inCodePage } from "../support/code-pages";
import { converted, keyOf, only, reasons } from "../support/imports";

const keys = (text, options) => converted(text, "questions.csv", options).contents.map(keyOf);

test("the template imports whole, the same as CSV and as a workbook", async () => {
  const [text, workbook] = [converted(asCsv(template)), converted(await asWorkbook(template))];
  expect([text.problems, text.warnings, text.table.doubt]).toEqual([[], [], undefined]);
  expect(text.contents.map(keyOf)).toEqual([
    "Mercury",
    "Saturn + Uranus",
    "false",
    "Moon + Earth + Jupiter + Sun",
    "carbon dioxide + CO2",
    "Iron=Fe + Gold=Au + Lead=Pb",
    "100 ; gas",
    "1.41 ± 0.005",
    "flashcard",
    "open_text",
  ]);
  expect(text.catalog.topics.map(({ display_name }) => display_name)).toEqual(["Science", "Space", "Matter", "Maths"]);
  expect(workbook.catalog).toEqual(text.catalog);
});

test.each([
  ["letters", "Question,A,B,C,Correct Answer\nSky?,red,blue,None,b"],
  ["numbers", "question_text,Choice 1,Choice 2,Key\nSky?,red,blue,2"],
  ["numbers from 0", "Question,Option 1,Option 2,Answer\nSky?,blue,red,0\nSea?,red,blue,1"],
  ["numbered answers beside the right one", "Question,Answer 1,Answer 2,Correct answer(s)\nSky?,red,blue,2"],
  ["a right and a wrong column", "Question,Correct,Wrong 1,Wrong 2\nSky?,blue,red,"],
  ["one cell of options", "Prompt\tOptions\tAnswer\nSky?\tred | blue\tBlue"],
  ["its columns out of order", "Answer,C,B,A,Question\nA,red,pink,blue,Sky?"],
  ["a star", "Question,Option A,Option B\nSky?,red,*blue"],
  ["German", "Frage;Antwort A;Antwort B;Richtige Antwort\nSky?;red;blue;B"],
])("a key is found in a layout with %s", (_, text) => {
  expect(new Set(keys(text))).toEqual(new Set(["blue"]));
});

describe("where options are numbers", () => {
  const header = "Question,Option 1,Option 2,Option 3,Answer\n1+1?,2,3,4,2\n";

  test("the other rows tell a place from a text", () => {
    expect(keys(`${header}5+5?,9,10,11,10`)).toEqual(["2", "10"]);
    expect(keys(`${header}5+5?,9,10,11,2`)).toEqual(["3", "10"]);
  });

  test("a slip among texts is not taken for a place, nor an index for a number from 1", () => {
    expect(reasons(`${header}5+5?,9,10,11,10\n6+6?,12,13,14,12\n7+7?,13,14,15,1`)).toEqual([
      expect.stringContaining("names none"),
    ]);
    expect(converted("question,option1,option2,option3,correctIndex\nSky?,red,blue,pink,1").keyDoubt.readings).toEqual([
      { style: "number_from_0", key: "blue" },
      { style: "number", key: "red" },
    ]);
  });

  test("the author is asked if nothing does, and their choice is followed", () => {
    expect(converted(header).keyDoubt).toMatchObject({
      question: "1+1?",
      readings: [{ key: "2" }, { key: "3" }],
    });
    expect(keys(header, { keys: "number" })).toEqual(["3"]);
  });
});

test("mirtCAT's data frame is read as R writes it, with mirt's parameters", () => {
  const { items } = converted(`"","Question","Option.1","Option.2","Option.3","Answer","Type","a1","d","g","u"
"1","<b>1+1</b>","2","1",NA,"2","radio",2,-1,0.2,1
"2","Tired?","No","A little","Very",NA,"radio",NA,NA,NA,NA
"3","Capital of Peru",NA,NA,NA,"Lima","text",1,0.5,0,1`);
  expect(items.map(({ content }) => `${content.prompt} ${keyOf(content)}`)).toEqual([
    "**1+1** 2",
    "Tired? rating",
    "Capital of Peru Lima",
  ]);
  expect(items.map(({ irt }) => irt)).toMatchObject([
    { model: "3PL", a: 2, b: 0.5, c: 0.2 },
    undefined,
    { model: "2PL", b: -0.5 },
  ]);
});

test("columns a to d are item parameters or options, by what they hold", () => {
  const [item] = converted("Question,A,B,Answer,a,b\nSky?,red,blue,B,1.2,-0.5").items;
  expect([keyOf(item.content), item.irt]).toMatchObject(["blue", { model: "2PL", a: 1.2, b: -0.5 }]);
  expect(converted("Question,Answer,a,b\n2+2?,4,1.2,-0.5").items[0].irt).toEqual(item.irt);
});

test("a table that Windows saved gives what a clean one does", () => {
  const clean =
    "Id,Topic,Question,Answer,Tolerance,b\nq1,Größe,Wie groß ist π?,3.142,0.001,-0.5\nq2,Größe,Währung?,€,,\n".replace(
      "π",
      "Pi",
    );
  const saved =
    "Meine Fragen;;;;;\r\n\r\n ID ;TOPIC;question;Answer;Tolerance;b\r\nq1;Größe;Wie groß ist Pi?;3,142;0,001;-0,5\r\n;;;;;\r\nq2;Größe;Währung?;€;NA;NA\r\n";
  expect(converted(inCodePage(saved, "windows-1252")).catalog).toEqual(converted(clean).catalog);
  expect(converted(Buffer.from(`\ufeff${saved}`, "utf16le")).catalog).toEqual(converted(clean).catalog);
});

test("each faulty row is reported by its number, and the rest are imported", () => {
  const rows = [
    'a,"Two\nlines?",x,y,A,',
    "b,Bad key,x,y,D,",
    "a,Same id,x,y,A,",
    "c,Has, a comma,x,y,A,mc",
    "d,Odd type,x,y,A,hotspot",
    'e,Big?,,,"1,250",',
    "f,No key,x,y,,",
  ];
  const text = ["Id,Question,Option A,Option B,Answer,Type", ...rows].join("\n");
  expect(converted(text).items).toHaveLength(1);
  expect(reasons(text)).toEqual(
    [
      "names none of its options",
      "already that of row 2",
      "7 cells",
      '"hotspot"',
      "decimals or thousands",
      "no answer",
    ].map((reason, at) => expect.stringMatching(`^row ${at + 3}: .*${reason}`)),
  );
});

describe("columns with unknown names", () => {
  const text = "Kysymys,Eka,Toka,Oikea\nSky?,red,blue,B\nGrass?,green,pink,A";

  test("are offered for mapping, with samples, if their cells do not tell either", () => {
    expect(keys(text)).toEqual(["blue", "green"]);
    const { catalog, table } = converted(text.replace(/,B\n/, ",sininen\n"));
    expect([catalog, table.doubt]).toEqual([undefined, "No column is known to hold the questions."]);
    expect(table.columns[1]).toEqual({ name: "Eka", role: "attribute", samples: ["red", "green"] });
  });

  test("are read once they are mapped, with a header or without", () => {
    const mapped = (names) =>
      Object.fromEntries(names.map((name, at) => [name, ["question", "option", "option", "answer"][at]]));
    expect(keys(text, { columns: mapped(["Kysymys", "Eka", "Toka", "Oikea"]) })).toEqual(["blue", "green"]);
    expect(
      keys(text.slice(text.indexOf("Sky")), {
        no_header: true,
        columns: mapped([1, 2, 3, 4].map((n) => `Column ${n}`)),
      }),
    ).toEqual(["blue", "green"]);
  });
});

test("a bar parts the accepted answers, unless the answer begins with one", () => {
  expect(keys("Q,A\nPet?,cat|dog\nSize of x?,|x|")).toEqual(["cat + dog", "|x|"]);
});

test("rows take the type that the author gives them", () => {
  expect(only("Front,Back\ndog,le chien", { type: "flashcard" })).toEqual({
    type: "flashcard",
    prompt: "dog",
    back: "le chien",
  });
});

test("each sheet of a workbook becomes a topic, and one without questions is named", async () => {
  const sheet = (name, ...data) => ({ sheet: name, data });
  const workbook = writeXlsxFile([
    sheet("Notes", ["By", "On"], ["me", "Monday"]),
    sheet("Sums", ["Question", "Answer"], ["1+1?", 2]),
    sheet("Facts", ["Question", "Answer"], ["Ice floats.", true], ["Why?"]),
  ]);
  const { catalog, contents, problems, warnings } = converted(await workbook.toBuffer());
  expect([catalog.topics.map(({ display_name }) => display_name), contents.map(keyOf)]).toEqual([
    ["Sums", "Facts"],
    ["2", "true"],
  ]);
  expect([problems[0].where, warnings]).toEqual([
    "Facts, row 3",
    ["this sheet has no column of questions, and is left out"],
  ]);
});

test("a doubt about a later sheet or file is raised with its columns, and a hidden sheet is named", async () => {
  const [first, second] = [
    [
      ["Question", "Answer"],
      ["1+1?", "2"],
    ],
    [
      ["Question", "Oikea"],
      ["2+2?", "4"],
    ],
  ];
  const sheets = [first, second, first].map((data, at) => ({ sheet: `S${at}`, data }));
  const parts = unzipSync(await writeXlsxFile(sheets).toBuffer());
  parts["xl/workbook.xml"] = strToU8(strFromU8(parts["xl/workbook.xml"]).replace('name="S2"', '$& state="hidden"'));
  const book = converted(zipSync(parts));
  expect(book.warnings).toEqual(["this sheet is hidden, and is left out"]);
  const files = converted(zipSync({ "S0.csv": strToU8(first.join("\n")), "S1.csv": strToU8(second.join("\n")) }));
  for (const { table } of [book, files]) {
    expect(table.doubt).toMatch(/^S1.*right answers/);
    expect(table.columns.map(({ name }) => name)).toEqual(["Question", "Answer", "Oikea"]);
  }
});

test("a mark that may group thousands is reported, unless the file shows what it is", () => {
  for (const text of [
    "Question;Answer\nMetres?;1.000",
    "Question;Answer;Tolerance\nMetres?;5000;1.000",
    'Question,Answer,Tolerance\nMetres?,5000,"1,000"',
    "Question;Answer\nMetres?;1,000\nHalf?;0.5",
    "Metres?{#1,000}",
  ])
    expect(reasons(text)).toEqual([expect.stringContaining("decimals or thousands")]);
  expect(keys("Question;Answer\nPi?;3.142\nHalf?;0.5")).toEqual(["3.142", "0.5"]);
  expect(keys("Question;Answer;Tolerance\nPi?;3,142;1,000")).toEqual(["3.142 ± 1"]);
  expect(keys("One?{#1.000}\n\nSo?{~%33,333%x ~%66,667%y ~z}")).toEqual(["1", "x + y"]);
});
