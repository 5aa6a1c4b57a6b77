import { quote } from "@/lib/validation";
import { child, descendants, elements, textOf, type XmlElement } from "../../xml";
import { withPlainKeys } from "../answers/plain-keys";
import { pointsIn } from "../points";
import { feedbackOf, filled, unfit, type Question, type Reading, type TextFormat } from "../question";
import { withRemainder } from "../remainder";
import { bareAddress, type Format } from "../source";
import { fromBase64, unescapeAddress } from "../text/find-image";
import { categoryPath } from "../topics";
import { withFirstValues } from "./calculated";
import { hasEmbeddedAnswers } from "./embedded";
import { tagsOf } from "../tags";
import { calculatedContent } from "./variables";
import { moodleTypes, rawText } from "./xml-types";

const formats = new Map<string | undefined, TextFormat>([
  ["html", "html"],
  ["markdown", "markdown"],
  ["plain_text", "plain"],
]);

/** An attached file: of this text if it has one of that name, or else of another in the question. */
const attachedTo = (owner: XmlElement | undefined, question: XmlElement) => (address: string) => {
  const wanted = `/${bareAddress(unescapeAddress(address.replace(/\?.*/s, "")))}`;
  const files = [...elements(owner, "file"), ...descendants(question, "file")];
  const file = files.find(
    ({ attributes: { path = "/", name = "" } }) => `${path}${name}`.normalize() === wanted || `/${name}` === wanted,
  );
  return file && fromBase64(textOf(file));
};

/** Moodle's own "Your answer is partially correct.", which says no more than the mark does. */
const STOCK_PARTLY_RIGHT =
  /^[^.]{0,40}(partial|partiel|parcial|parzial|teilweise|gedeeltelijk|delvis|częściowo|částečně|частично|частково|kısmen|部分)[^.]{0,30}\.?$/i;

function questionOf(node: XmlElement, reading: Reading): Question {
  const { type = "" } = node.attributes;
  const isEmbedded = type === "description" && hasEmbeddedAnswers(rawText(child(node, "questiontext")));
  const handler =
    moodleTypes.get(isEmbedded ? "cloze" : type) ?? unfit(`Ogive has no question of Moodle's type ${quote(type)}`);
  const stem = child(node, "questiontext");
  const convert = (text: string, owner: XmlElement | undefined) =>
    reading.markdown(text, formats.get(owner?.attributes.format) ?? "auto", attachedTo(owner, node));
  const rich = (owner: XmlElement | undefined) => convert(rawText(owner), owner);
  const question = { node, stem: rawText(stem), rich, reading };
  const body = handler(question);
  // Before Moodle 2, a question had one picture apart from its text.
  const picture = textOf(child(node, "image_base64")).trim();
  const texts = [
    convert(question.stem, stem),
    picture && convert(`<img src="data:image/png;base64,${picture}">`, undefined),
  ];
  const prompt = texts.filter(Boolean).join("\n\n");
  const explanation = rich(child(node, "generalfeedback"));
  const item = {
    item_id: filled(rawText(child(node, "idnumber"))),
    display_name: filled(rawText(child(node, "name"))),
    points: body.type === "theory" ? undefined : pointsIn(textOf(child(node, "defaultgrade"))),
    tags: tagsOf(elements(child(node, "tags"), "tag").map(rawText)),
  };
  if (body.type === "theory" || body.type === "rating")
    return { ...item, content: { ...body, prompt: [prompt, explanation].filter(Boolean).join("\n\n") } };
  const own = "feedback" in body ? body.feedback : undefined;
  const combined = (name: string, first?: string) => [first, rich(child(node, name))].filter(Boolean).join("\n\n");
  const feedback = feedbackOf(combined("correctfeedback", own?.right), combined("incorrectfeedback", own?.wrong));
  const partly = combined("partiallycorrectfeedback");
  const mayBePartly = !("options" in body) || Array.isArray(body.key) || body.options.some(({ credit }) => credit);
  if (partly && partly !== feedback?.wrong && mayBePartly && !STOCK_PARTLY_RIGHT.test(partly))
    reading.warn(`its feedback for a partly right answer is left out: ${quote(partly)}`);
  const hints = filled(elements(node, "hint").map(rich).filter(Boolean));
  return {
    ...item,
    content: withPlainKeys({ ...body, feedback, prompt, hints, explanation: filled(explanation) }, reading),
  };
}

function calculatedQuestion(node: XmlElement, reading: Reading): Question {
  let item: Question = {};
  const content = calculatedContent(node, reading, (plain) => {
    item = questionOf(plain, reading);
    return item.content;
  });
  return content ? { ...item, content } : questionOf(withFirstValues(node, reading), reading);
}

/** The elements in which Ogive's export has the course, what a question lacks, and a question that Moodle has no type for. */
export const FRAME = "ogive_course";
export const REMAINDER = "ogive_fields";
export const UNKNOWN_TO_MOODLE = "ogive_question";

export function moodleItem(node: XmlElement, topic: string[], reading: Reading): Question {
  const topics = topic.length > 0 ? [topic] : undefined;
  if (node.name === UNKNOWN_TO_MOODLE) return { item_id: filled(rawText(child(node, "idnumber"))), topics };
  const read = node.attributes.type?.startsWith("calculated") ? calculatedQuestion : questionOf;
  return { ...read(node, reading), topics };
}

export const moodleXml: Format = {
  name: "Moodle XML",
  lacks: ["format", "exact", "fixed"],
  matches: ({ xml }) => xml?.name === "quiz" || (xml?.name === "question" && xml.attributes.type !== undefined),
  read({ xml }, intake) {
    let topic: string[] = [];
    const nodes = xml?.name === "question" ? [xml] : descendants(xml, "question", UNKNOWN_TO_MOODLE);
    for (const frame of elements(xml, FRAME)) intake.frame(`line ${frame.line}`, textOf(frame));
    intake.announce(nodes.filter(({ attributes }) => attributes.type !== "category").length);
    for (const node of nodes) {
      if (node.attributes.type === "category") topic = categoryPath(rawText(child(node, "category")));
      else
        intake.add(
          `line ${node.line}`,
          rawText(child(node, "name")) || rawText(child(node, "questiontext")),
          (reading) => withRemainder(moodleItem(node, topic, reading), textOf(child(node, REMAINDER))),
        );
    }
  },
};
