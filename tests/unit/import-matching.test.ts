import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { afterImport } from "@/lib/formats/import/again/last-import";
import { mergeCatalog } from "@/lib/formats/import/again/merge";
import { recognise } from "@/lib/formats/import/again/recognise";
import { converted, keyOf } from "../support/imports";

/** A course of one file, which can be edited and then given another. */
function courseOf(text) {
  const first = converted(text);
  const course = structuredClone(first.catalog);
  const last = new Map(
    afterImport(new Map(), first.catalog, first.origins, course).map((each) => [each.item.item_id, each]),
  );
  function bring(next, choices) {
    const read = converted(next);
    const { catalog, origins, doubts } = recognise(course, read.catalog, read.origins, { last, choices });
    const clashes = [];
    const { items } = mergeCatalog(course, catalog, origins, { last, onClash: (id) => clashes.push(id) });
    const places = catalog.items.map(({ item_id }) => course.items.findIndex((item) => item.item_id === item_id));
    return { items, places, doubts, clashes };
  }
  return { course, bring };
}

const gift = (...questions) => questions.join("\n\n");
const nile = "::Rivers::Which river runs through Cairo?{=Nile ~Congo ~Niger}";
const alps = "::Peaks::Which is the highest mountain of the Alps?{=Mont Blanc ~Eiger ~Matterhorn}";
const ice = "::Ice::Ice floats on water.{T}";
const { bring } = courseOf(gift(nile, alps, ice));

test.each([
  ["a corrected typo", gift(nile.replace("through", "trough"), alps, ice.replace("floats", "flotes")), [0, 1, 2]],
  ["a new name", gift(nile.replace("Rivers", "Egypt"), alps, ice), [0, 1, 2]],
  [
    "another question of the same name",
    gift("::Rivers::Where does the Rhine end?{=North Sea ~Baltic}", nile, alps, ice),
    [-1, 0, 1, 2],
  ],
  [
    "a corrected key, in another order",
    gift(ice.replace("{T}", "{F}"), alps.replace("=Mont Blanc ~Eiger", "~Mont Blanc =Eiger")),
    [2, 1],
  ],
  [
    "another file with the same names",
    gift("::Rivers::Is the Amazon in Asia?{F}", "::Peaks::Name a volcano in Sicily.{=Etna}"),
    [-1, -1],
  ],
  ["ids that were given since", gift(`// [id:geo1]\n${nile}`, alps), [0, 1]],
])("%s is matched without asking", (_, text, places) => {
  expect(bring(text)).toMatchObject({ places, doubts: [] });
});

test("a doubtful match is put to the author, whose answer is followed", () => {
  const text = gift(nile, "::Peaks::Name the top of western Europe.{=Mont Blanc}", ice);
  const { places, doubts } = bring(text);
  expect([places, doubts.length]).toEqual([[0, 1, 2], 1]);
  expect(bring(text, { [doubts[0].id]: "new" }).places).toEqual([0, -1, 2]);
});

test("a question that only looks like an item does not replace it unless the author says so", () => {
  const text = alps
    .replace("Peaks", "Low")
    .replace("highest", "lowest")
    .replace("=Mont Blanc ~Eiger", "~Mont Blanc =Eiger");
  const { places, doubts } = bring(text);
  expect(places).toEqual([-1]);
  expect(bring(text, { [doubts[0].id]: "same" }).places).toEqual([1]);
  expect(courseOf("What is 12 + 7?{#19}").bring("What is 12 + 8?{#20}")).toMatchObject({ places: [-1], doubts: [] });
});

test("running numbers are not trusted for ids, as an author's own are", () => {
  const table = (...rows) => `Id,Question,Answer\n${rows.join("\n")}`;
  const numbered = courseOf(table("1,Dog?,chien", "2,Cat?,chat"));
  expect(numbered.bring(table("1,Horse?,cheval", "2,Dog?,chien", "3,Cat?,chat")).places).toEqual([-1, 0, 1]);
  expect(courseOf(table("pet,Dog?,chien")).bring(table("pet,Name a horse,cheval"))).toMatchObject({
    places: [0],
    doubts: [{ isSame: true }],
  });
});

test("a file that is shuffled, renamed and given typos finds every item, and adds none", () => {
  const word = fc.stringMatching(/^[a-z]{5,9}$/);
  const question = fc.record({
    words: fc.array(word, { minLength: 4, maxLength: 8 }),
    typo: fc.option(fc.nat(20)),
    order: fc.nat(),
  });
  fc.assert(
    fc.property(
      fc.uniqueArray(question, { minLength: 1, maxLength: 12, selector: ({ words }) => words[0] }),
      (questions) => {
        const written = (name, words, at) => `::${name}::${words}?{=right${at} ~wrong${at} ~other}`;
        const course = courseOf(gift(...questions.map(({ words }, at) => written(`Name ${at}`, words.join(" "), at))));
        const changed = questions.map((each, at) => ({ ...each, at })).sort((a, b) => a.order - b.order);
        const texts = changed.map(({ words, typo, at }, place) => {
          const text = words.join(" ");
          return written(`Name ${place}`, typo === null ? text : `${text.slice(0, typo)}x${text.slice(typo + 1)}`, at);
        });
        expect(course.bring(gift(...texts)).places).toEqual(changed.map(({ at }) => at));
      },
    ),
    { numRuns: 40 },
  );
});

describe("what was written in the editor", () => {
  function edited() {
    const made = courseOf(gift(nile, alps));
    const { content } = made.course.items[0];
    content.explanation = "It flows north.";
    content.options[1].feedback = "That is in the west.";
    content.options.push({ id: "mine", text: "Zambezi" });
    return made;
  }

  test("stays while the file is unchanged, even where the question was reworded", () => {
    const { course, bring } = edited();
    course.items[0].content.prompt = "Egypt's capital lies on what?";
    expect(bring(gift(nile, alps)).items).toEqual(course.items);
  });

  test("stays beside what the file changes", () => {
    const [{ content }] = edited().bring(gift(nile.replace("Niger", "Niger#Too far"), alps)).items;
    expect(content).toMatchObject({
      explanation: "It flows north.",
      options: [{ text: "Nile" }, { feedback: "That is in the west." }, { feedback: "Too far" }, { text: "Zambezi" }],
    });
  });

  test("gives way where the file changes the same field, and a clash over the key is pointed out", () => {
    const { course, bring } = edited();
    course.items[0].content.key = "b";
    const { items, clashes } = bring(
      gift(nile.replace("=Nile", "~Nile").replace("~Niger", "=Niger ####Look it up."), alps),
    );
    expect([keyOf(items[0].content), items[0].content.explanation, clashes]).toEqual([
      "Niger",
      "Look it up.",
      [items[0].item_id],
    ]);
  });

  test("stays in a course that has no record of its last import", () => {
    const { course } = edited();
    const { catalog, origins } = converted(gift(nile, alps));
    expect(mergeCatalog(course, catalog, origins, { last: new Map() }).items[0].content).toMatchObject({
      explanation: "It flows north.",
      options: [{}, { feedback: "That is in the west." }, {}],
    });
  });
});
