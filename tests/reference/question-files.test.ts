import { readFileSync } from "node:fs";
import { parse } from "gift-pegjs";
import { describe, expect, test } from "vitest";
import { markdownOf, questionType } from "@/lib/catalog/questions";
import { arrange } from "@/lib/catalog/questions/arrange";
import { drawValues, withValues } from "@/lib/catalog/variables/variant";
import { textFault } from "@/lib/formats/markdown";
import { plainWords } from "@/lib/formats/import/text/markdown";
import { markShown, viewOf } from "@/lib/services/questions/present";
import { converted, keyOf } from "../support/imports";
import { lacksShared, sharedPath, sharedTable, sharedText } from "../support/shared";

const read = (path, options) => converted(readFileSync(sharedPath(`question-files/${path}`)), path, options);

/**
 * Each file's questions as its README counts them, and how many of those are reported. Then, for each that is imported,
 * where its key stands in the source: the places of the right options from 1, or else the answer itself.
 */
const files = {
  "gift/fair-principles.txt": [10, 0],
  "gift/fair-content-design.txt": [10, 0],
  "gift/options.gift": [14, 0],
  "gift/numerical.gift": [
    10,
    0,
    "1822|-1|3.1415 ± 0.0005|-3.142 ± 0.001|3.1415 ± 0.0005|-3.1415 ± 0.0005|3 ± 2|0 ± 5|1822|9",
  ],
  "gift/format-examples.gift": [10, 0],
  "aiken/moodle-questions.txt": [2, 0, "2|1"],
  "aiken/moodle-author-mistakes.txt": [6, 4, "1|2"],
  "aiken/fisdap-example.txt": [3, 0, "3|1|1"],
  "moodle-xml/mixed-bank.xml": [
    13,
    0,
    "open_text|1|2|2|theory|150|3.141592653589793 ± 0.001|2|1.4142135623730951 ± 0.001|1|1|3|1",
  ],
  "moodle-xml/latex-generated.xml": [12, 0, "1|4|1,2,6|1|1,3|1|1|290|open_text|theory|1|1,2"],
  "moodle-xml/cloze.xml": [5, 0, "5.17 ± 0.01|5.17 ± 0.01|1|1|5.57 ± 0.01;2"],
  "moodle-xml/ordering.xml": [1, 0, "Mod,Obj,Ori,Dyn,Lea,Env"],
  "qti-1.2/canvas-all-types.xml": [
    10,
    0,
    "1|true|Blank|Multiple;Blanks|1,2,3|1|A=1,A=1,B=2,A=1,B=2|0|{{answer}}|open_text",
  ],
  "qti-1.2/canvas-feedback.xml": [3, 0, "open_text|true|true"],
  "qti-1.2/package-with-images.zip": [3, 0, "false|4|1,3,4,7"],
  "qti-2/entry-test-2.1.zip": [5, 0, "true|4|1,2,4|Lake Michigan|open_text"],
  "qti-2/match-2.1.xml": [1, 0, "Ant=Pro,Cap=Mon,Dem=Lys"],
  "qti-2/package-2.2.zip": [5, 1, "1,4|1|true|open_text"],
  "qti-3/mixed-test.zip": [
    22,
    5,
    "2|open_text|1;2;4|2;1;3|1|Thi=Str|fra=cos,fra=sin,fra=sec|fra=cos,fra=sin,fra=sec|1,2|1|Sna,rSn,Sn1,Snf|Ben,Ben,Bid,Cre|open_text|gradient|fresh woods;pastures new|false|42",
  ],
  "qti-3/choice-multiple.xml": [1, 0, "1,4"],
};

const start = (text) => text.replace(/[^a-z\d]/gi, "").slice(0, 3);

function shortKey(content) {
  if (content.blanks) return content.blanks.map(shortKey).join(";");
  if (content.options)
    return content.options.flatMap(({ id }, at) => ([content.key].flat().includes(id) ? at + 1 : [])).join();
  if (content.pairs) return content.pairs.map(({ text, match }) => `${start(text)}=${start(match)}`).join();
  return content.type === "ordering"
    ? content.key.map(start).join()
    : content.type === "short_text"
      ? content.key[0]
      : keyOf(content);
}

describe.skipIf(lacksShared)("real question files", () => {
  test.each(Object.entries(files))(
    "%s has its count and its keys, and each question can be answered",
    (path, [count, reported, keys]) => {
      const { contents, problems } = read(path);
      expect([contents.length + problems.length, problems.length]).toEqual([count, reported]);
      for (const { where, message } of problems)
        expect(`${where}: ${message}`).toMatch(/line \d+: ".+" is not imported: ./);
      if (keys) expect(contents.map(shortKey).join("|")).toBe(keys);

      for (const given of contents) {
        const content = given.variables ? withValues(given, drawValues(given, path)) : given;
        const item = { title: "", content, seed: path };
        expect(markdownOf(content).flatMap(([, text]) => textFault(text) ?? [])).toEqual([]);
        expect(viewOf(item).prompt).not.toMatch(/\{\{\d|PLUGINFILE|Missing image/);
        if (content.type === "theory") continue;
        const type = questionType(content);
        const response =
          content.type === "open_text" ? "Words" : arrange(type.form(content), path).toShown(type.solution(content));
        expect(markShown(item, response).score).toBe(content.type === "open_text" ? null : 1);
      }
    },
  );

  test.each(Object.keys(files).filter((path) => /^gift.(?!numerical)/.test(path)))(
    "%s has the keys that gift-pegjs finds",
    (path) => {
      const expected = parse(sharedText(`question-files/${path}`)).map(({ type, isTrue, choices, matchPairs }) => {
        if (type === "TF") return String(isTrue);
        if (type === "Matching")
          return matchPairs.map(({ subquestion, subanswer }) => `${subquestion.text}=${subanswer}`).join(" + ");
        if (type === "Numerical") {
          const { number, range } = [choices].flat()[0].text ?? choices;
          return `${number}${range ? ` ± ${range}` : ""}`;
        }
        const full = choices.filter(({ isCorrect, weight }) => (weight === null ? isCorrect : weight === 100));
        return (full.length > 0 ? full : choices.filter(({ weight }) => weight > 0))
          .map(({ text }) => text.text)
          .join(" + ");
      });
      expect(read(path).contents.map((content) => plainWords(keyOf(content)))).toEqual(
        expected.map((key) => key.replace(/\s+/g, " ")),
      );
    },
  );

  test("images of one name are told apart by their folders, and embedded ones are kept", () => {
    const { contents, images } = read("qti-1.2/package-with-images.zip");
    expect(contents.slice(0, 2).map(({ prompt }) => images.some(({ name }) => prompt.includes(name)))).toEqual([
      true,
      true,
    ]);
    expect(read("moodle-xml/mixed-bank.xml").images.map(({ name }) => name.slice(-3))).toEqual(["png", "svg"]);
    expect(read("qti-2/entry-test-2.1.zip").images).toHaveLength(4);
  });

  test.each([
    ["bfi", "reversed", "scale"],
    ["spi", "facet_reversed", "facet"],
  ])("the %s questionnaire gives rating items named as the columns of its responses", (name, reversed, topic) => {
    const { items, catalog } = read(`ipip/${name}-items.csv`, { scale: [..."123456"] });
    const rows = sharedTable(`question-files/ipip/${name}-items.csv`);
    const [, ...columns] = sharedText(`question-files/ipip/${name}-responses.csv.gz`)
      .split("\n", 1)[0]
      .trim()
      .split(",");
    expect(items.map(({ item_id }) => item_id)).toEqual(columns);
    expect(items.map(({ content }) => [content.type, content.options.length, content.reversed ?? false])).toEqual(
      rows.map((row) => ["rating", 6, row[reversed] === "1"]),
    );
    expect(catalog.topics.map(({ display_name }) => display_name)).toEqual([...new Set(rows.map((row) => row[topic]))]);
  });

  test("a word list and its difficulties give the same 89 items", () => {
    const words = read("previc/final_item_list.csv", { columns: { english: "answer" } }).items;
    const calibrated = read("previc/item_pool.csv").items;
    expect(words[0].content).toEqual({ type: "short_text", prompt: "Produkt", key: ["product"] });
    expect(calibrated[0].irt).toMatchObject({ model: "1PL", b: 2.1851 });
    expect(new Set([...words, ...calibrated].map(({ item_id }) => item_id)).size).toBe(89);
  });
});
