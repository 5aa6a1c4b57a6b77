/* Moodle XML. What it cannot say stands in elements of Ogive's own, which Moodle passes over. */
import { helpOf, type Content } from "@/lib/catalog/questions";
import type { Catalog } from "@/lib/catalog/schema";
import { exampleOf, hasVariables, inLanguage } from "@/lib/catalog/variables/variant";
import { imageAddress, imageNamesIn, type Image } from "../images";
import { FRAME, moodleItem, REMAINDER, UNKNOWN_TO_MOODLE } from "../import/moodle/xml";
import type { Question } from "../import/question";
import { categoryPath } from "../import/topics";
import { parseXml } from "../xml";
import { inOneLine, withMoodleTex } from "./gift";
import { moodleQuestion, type Writing } from "./moodle-answers";
import { wildcardsOf } from "./moodle-variables";
import { remainderAfter, takeApart } from "./take-apart";
import { comment, element, escaped, fitForXml, textElement } from "./xml-text";

const toBase64 = (bytes: Uint8Array) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));

function writingOf(images: readonly Image[], inText: (text: string) => string): Writing["rich"] {
  return (name, markdown = "", attributes = {}, more = "") => {
    const own = images.filter((image) => imageNamesIn(markdown).includes(image.name));
    const text = own.reduce(
      (all, image) => all.replaceAll(imageAddress(image.name), `@@PLUGINFILE@@/${image.name}`),
      markdown,
    );
    const files = own.map((image) =>
      element("file", toBase64(image.bytes), { name: image.name, path: "/", encoding: "base64" }),
    );
    return element(name, textElement(inText(withMoodleTex(text))) + files.join("") + more, {
      ...attributes,
      format: "markdown",
    });
  };
}

/** The fields that change how a question is marked, and that Moodle has no place for. */
function rulesLost(content: Content): string[] {
  const parts = [content, ...("blanks" in content ? content.blanks : [])];
  const names = ["format", "significant_figures", "convert_units", "exact"];
  const lost = content.type === "ordering" ? ["distractors"] : [...names, "all_or_nothing"];
  return lost.filter((name) => parts.some((part) => Reflect.get(part, name)));
}

/** The question's type and what stands in its element, or nothing if Moodle has no such type; and what is lost. */
function written(
  given: Content,
  images: readonly Image[],
): { question?: { type: string; inside: string }; loss?: string } {
  const wildcards = hasVariables(given) ? wildcardsOf(given) : undefined;
  const isFixed = hasVariables(given) && !wildcards;
  const content = isFixed ? exampleOf(given) : given;
  const rich = writingOf(images, wildcards?.inText ?? ((text) => text));
  const own = moodleQuestion(content, { rich, formulaOf: wildcards?.formulaOf });
  if (!own) return { loss: "is left out, as Moodle has no such question" };
  const { hints = [], explanation, feedback } = helpOf(content);
  const hasCombined = feedback && !/^(truefalse|shortanswer|numerical|calculated|cloze|essay)$/.test(own.type);
  const parts = [
    rich("questiontext", own.prompt ?? content.prompt),
    rich("generalfeedback", explanation),
    hasCombined ? rich("correctfeedback", feedback.right) + rich("incorrectfeedback", feedback.wrong) : "",
    ...own.parts,
    ...hints.map((hint) => rich("hint", hint)),
  ];
  const lost = [
    ...(isFixed ? ["variables"] : []),
    ...rulesLost(content),
    ...(feedback && !hasCombined && own.type !== "truefalse" ? ["feedback"] : []),
  ];
  return {
    question: { type: own.type, inside: [...parts, wildcards?.definitions() ?? ""].filter(Boolean).join("\n") },
    loss: lost.length > 0 ? `goes without its ${lost.join(", ")}` : undefined,
  };
}

const nameOf = ({ display_name = "", item_id = "" }: Question) => inOneLine(display_name) || item_id;

/** What Moodle will lack, a line for each question. The file begins with the same lines. */
export function moodleLosses({ items, language }: Catalog): string[] {
  return items.flatMap((item) => {
    const loss = item.content
      ? written(inLanguage(item.content, language), []).loss
      : "is left out, as it has no content";
    return loss ? `"${nameOf(item)}" ${loss}` : [];
  });
}

export function moodleXmlOf(catalog: Catalog, images: readonly Image[]): string {
  const { questions, frame } = takeApart(catalog);
  const blocks = frame.map(({ json }) => element(FRAME, escaped(json)));
  let category = "";
  for (const { whole, paths } of questions) {
    const own = [
      "$course$",
      "top",
      ...(paths[0] ?? []).map((name) => inOneLine(fitForXml(name)).replaceAll("/", "//")),
    ].join("/");
    if (own !== category) blocks.push(element("question", element("category", textElement(own)), { type: "category" }));
    category = own;
    const head = element("name", textElement(nameOf(whole))) + element("idnumber", escaped(whole.item_id ?? ""));
    const tags = element("tags", (whole.tags ?? []).map((tag) => element("tag", textElement(tag))).join(""));
    function withRemainder(name: string, inside: string, attributes: Record<string, string>): string | undefined {
      const node = parseXml(element(name, inside, attributes), "The export");
      const remainder = remainderAfter(whole, (reading) => moodleItem(node, categoryPath(own), reading));
      return remainder === undefined
        ? undefined
        : element(name, inside + (remainder && element(REMAINDER, escaped(remainder))), attributes);
    }
    const { question } = whole.content ? written(inLanguage(whole.content, catalog.language), images) : {};
    const forMoodle =
      question && withRemainder("question", [head, question.inside, tags].join("\n"), { type: question.type });
    const forOgive = () =>
      `${question ? comment(`"${nameOf(whole)}" is left out, as Moodle could not read it`) : ""}${withRemainder(UNKNOWN_TO_MOODLE, head, {}) ?? ""}`;
    blocks.push(forMoodle ?? forOgive());
  }
  const lines = [...moodleLosses(catalog).map(comment), ...blocks];
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element("quiz", `\n${lines.join("\n")}\n`)}\n`;
}
