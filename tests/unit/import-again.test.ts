import { describe, expect, test } from "vitest";
import { exportFormats } from "@/lib/formats/export/formats";
import { mergeCatalog } from "@/lib/formats/import/again/merge";
import { recognise } from "@/lib/formats/import/again/recognise";
import { converted, keyOf, scoreOf } from "../support/imports";

const courseOf = (text, name) => converted(text, name).catalog;
function again(course, text, removeMissing) {
  const read = converted(text);
  const { catalog, origins } = recognise(course, read.catalog, read.origins);
  return mergeCatalog(course, catalog, origins, { removeMissing });
}
const contentAfter = (first, second) => again(courseOf(first), second).items[0].content;

test("the choices of a blank keep their ids when they change places", () => {
  const cloze = (choices) => `Id,Question,Option A\nq,Steam is a {{1}}.,${choices}`;
  expect(contentAfter(cloze("solid | *gas"), cloze("*gas | solid")).blanks[0]).toMatchObject({
    key: "b",
    options: [{ id: "b", text: "gas" }, { id: "a" }],
  });
});

describe("what a file has no place for stays", () => {
  const full =
    "Id,Question,Option A,Option B,Answer,Feedback B,Hint,Explanation,Shuffle\nq,Rome?,Tiber,Po,A,North,T,So,yes";
  const kept = { hints: ["T"], explanation: "So", shuffle: true };

  test("in a table with fewer columns", () => {
    expect(contentAfter(full, "Id,Question,Option A,Option B,Answer\nq,Rome?,Po,Tiber,B")).toMatchObject({
      ...kept,
      options: [{ text: "Po", feedback: "North" }, { text: "Tiber" }],
    });
    expect(contentAfter("Id,Question,Answer,Tolerance\nq,Pi?,3.1,0.1", "Id,Question,Answer\nq,Pi?,3.14")).toMatchObject(
      { key: 3.14, tolerance: 0.1 },
    );
    const rating = (more = "", cell = "") => `Id,Question,Type,Option A,Option B${more}\nq,Sad,rating,No,Yes${cell}`;
    expect(contentAfter(rating(",Reversed", ",yes"), rating()).reversed).toBe(true);
  });

  test("but an empty cell clears its field", () => {
    const { options, ...content } = contentAfter(full, full.replace("North,T,So,yes", ",,,"));
    expect([options[1].feedback, content.hints, content.explanation, content.shuffle]).toEqual(
      Array(4).fill(undefined),
    );
  });

  test("in Aiken and GIFT", () => {
    expect(contentAfter(full.replace(/Id,|q,/g, ""), "Rome?\nA. Tiber\nB. Po\nANSWER: A")).toMatchObject(kept);
    const { hints, explanation } = contentAfter(full, "// [id:q]\nRome?{=Tiber ~Po}");
    expect([hints, explanation]).toEqual([["T"], undefined]);
  });

  test("unless it would give marks by the old key", () => {
    const choice = contentAfter(
      "// [id:q]\nSo?{=x =y ~z}",
      "Id,Question,Option A,Option B,Option C,Answer\nq,So?,x,y,z,C",
    );
    expect(["x", "y", "z"].map((text) => scoreOf(choice, text))).toEqual([0, 0, 1]);
    const typed = contentAfter("// [id:q]\nSo?{=Sydney#Yes =%50%Perth}", "Id,Question,Answer\nq,So?,Canberra");
    expect(["Sydney", "Perth", "Canberra"].map((text) => scoreOf(typed, text))).toEqual([0, 0.5, 1]);
    expect(scoreOf(contentAfter("Id,Question,Answer\nq,So?,1 | 2", "Id,Question,Answer\nq,So?,1"), "2")).toBe(0);
  });

  test("as does a name, when the file has only parameters", () => {
    expect(again(courseOf(full), "id,b\nq,0.5").items[0]).toMatchObject({ display_name: "Rome?", irt: { b: 0.5 } });
  });
});

test.each([
  ["Capital?{=Sydney#Yes}", ",Sydney,", "Sydney", "Canberra"],
  ["Legs?{#=16:1#Yes}", ",16,", "16", "80"],
])("a key that is corrected in an export of %s stops earning marks", async (gift, cell, old, corrected) => {
  const csv = Buffer.from(await exportFormats.csv.write(courseOf(gift), [])).toString();
  const [content] = converted(csv.replace(cell, `,${corrected},`)).contents;
  expect([scoreOf(content, old), scoreOf(content, corrected)]).toEqual([0, 1]);
});

test.each(["csv", "gift"])("a course's own %s export changes nothing in it", async (format) => {
  const course = courseOf(
    "Pi?{#=%50%3.14:1 =3.14:0.01#Yes =-3.14}\n\nCapital?{=%50%Perth =Canberra#Yes}\n\nA {=x ~y} {=z}",
  );
  expect(again(course, await exportFormats[format].write(course, [])).items).toEqual(course.items);
  const pi = again(course, "Question,Answer\nPi?,3.14").items[0].content;
  expect(["3.145", "3", "-3.14"].map((text) => scoreOf(pi, text))).toEqual([1, 0.5, 0]);
});

describe("slopes keep their meaning", () => {
  const [bank, questions] = [
    "id,model,a,b,se_a,scaling\nq,2PL,1.2,0.5,0.1,1.7",
    "Id,Question,Answer\nq,Ice floats.,true",
  ];
  const logits = ({ scaling = 1, items }) => scaling * items[0].irt.a;

  test("in a new course, and in one with another D", () => {
    expect(courseOf(bank).items[0].attributes).toBeUndefined();
    expect(logits(courseOf(bank))).toBeCloseTo(2.04, 10);
    expect(logits(again(courseOf(questions), bank))).toBeCloseTo(2.04, 10);
    expect(logits(again(courseOf(questions), JSON.stringify(courseOf(bank))))).toBeCloseTo(2.04, 10);
    expect(logits(again(courseOf(bank), "id,a1,d\nq,2,1"))).toBeCloseTo(2, 10);
  });

  test("and a table that gives no D is taken to have the course's, with a warning", () => {
    expect(converted("id,a,b\nq,2,1").warnings).toEqual([expect.stringContaining("scaling constant D")]);
    expect(logits(again(courseOf(bank), "id,a,b\nq,2,1"))).toBeCloseTo(3.4, 10);
    expect(converted("id,a,b\nq,2,1", "bank.csv", { scaling: 1.7 })).toMatchObject({
      warnings: [],
      catalog: { scaling: 1.7 },
    });
  });

  test("from another program's file, which is refused if nobody says its D", () => {
    expect(converted("1\tv1\t1\t1\t2\t2\t-1.0\t2.0\n").items).toMatchObject([{ item_id: "v1", irt: { a: 2, b: 0.5 } }]);
    const figures = [0, 0, 1.2, 0, 0.5, 0, 0, 0, 0, 0].map((value) => value.toFixed(5).padStart(10)).join("");
    const par = `Title\n\n   1   1\n   1\nITEM0001TEST0001${figures}\n`;
    expect(() => converted(par)).toThrow("--scaling");
    expect(logits(converted(par, "a.PAR", { scaling: 1.7 }).catalog)).toBeCloseTo(2.04, 10);
  });
});

describe("questions with one stem", () => {
  const file = (...sets) => sets.map((set) => `Which is true?{=${set} ~None of the above}`).join("\n\n");
  const [cats, dogs, fish] = ["cat ~lion ~puma", "dog ~wolf ~fox", "cod ~eel ~ray"];
  const course = courseOf(file(cats, dogs));
  const [catId, dogId] = course.items.map(({ item_id }) => item_id);
  const keys = ({ items }) => Object.fromEntries(items.map(({ item_id, content }) => [item_id, keyOf(content)]));

  test("keep their identities when one is put in, taken out or mended", () => {
    const longer = again(course, file(fish, cats, dogs.replace("dog", "hound")));
    expect(keys(longer)).toMatchObject({ [catId]: "cat", [dogId]: "hound" });
    expect(longer.topics[0].item_refs).toHaveLength(3);
    expect(keys(again(course, file(dogs), true))).toEqual({ [dogId]: "dog" });
  });

  test("are added from a second file, once", () => {
    const both = again(course, file(fish));
    expect(Object.values(keys(both))).toEqual(["cat", "dog", "cod"]);
    expect(keys(again(both, file(fish)))).toEqual(keys(both));
  });
});

test("an answer that is a spreadsheet's error value is pointed out", () => {
  expect(JSON.stringify(converted("Question,Answer\nHalf of 4?,2\nHalf of 6?,#DIV/0!").warnings)).toContain("#DIV/0!");
});
