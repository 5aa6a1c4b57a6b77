import type { Content } from "@/lib/catalog/questions";
import { child, descendants, elements, textAt, type XmlElement } from "../../xml";
import { orderingOf } from "../answers/arranged";
import { trueOrFalse } from "../answers/choice";
import { withPlainKeys } from "../answers/plain-keys";
import { notInQti } from "../details";
import { pointsIn } from "../points";
import { filled, unfit, type Intake, type Question, type Reading } from "../question";
import type { Format } from "../source";
import { brightspaceTypes } from "./brightspace";
import { canvasTypes, matching, stemOf, withStem, type Item } from "./canvas";
import { withOtherFeedback } from "./other-feedback";
import { contentOfSlots } from "./try-slots";
import { captionOf, materialOf, presentationOf, responsesOf } from "./v1-presentation";
import { markerFor, testsOf } from "./v1-rules";

const metadataOf = (node: XmlElement | undefined, label: string) =>
  textAt(
    descendants(node, "qtimetadatafield", "qti_metadatafield").find((field) => textAt(field, "fieldlabel") === label),
    "fieldentry",
  );

/** A choice between exactly "True" and "False" is that type. */
export function orTrueFalse(content: Content): Content {
  if (content.type !== "single_choice" || content.options.map(({ text }) => text.toLowerCase()).join() !== "true,false")
    return content;
  const { options, key, prompt, explanation, feedback } = content;
  const [right, wrong] = key === options[0]?.id ? options : options.toReversed();
  const joined = (...texts: (string | undefined)[]) => texts.filter(Boolean).join("\n\n");
  if (wrong?.credit) return content;
  const body = trueOrFalse(
    right === options[0],
    joined(right?.feedback, feedback?.right),
    joined(wrong?.feedback, feedback?.wrong),
  );
  return { ...body, prompt, explanation };
}

function contentOf(item: Item, type: string): Content {
  const { node, rules, reading } = item;
  const responses = responsesOf(item.node);
  const special = canvasTypes.get(type);
  if (special && (responses.every(({ name }) => name === "response_lid") || !/blanks/.test(type))) return special(item);
  if (responses.length === 0 && descendants(node, "response_extension").length > 0 && type !== "Text Information")
    unfit("it is answered in a way that only the program which made it has");
  if (responses.length === 0) return { type: "theory", prompt: reading.markdown(stemOf(item), "html") };
  const [first] = responses;
  const isUnmarked =
    responses.length === 1 &&
    first?.name === "response_str" &&
    descendants(child(node, "resprocessing"), "varequal", "varsubstring", "vargte", "vargt").length === 0;
  if (/essay/i.test(type) || (isUnmarked && !/short_answer|numerical|fib/.test(type)))
    return withStem(item, { type: "open_text" });
  if (
    responses.length > 1 &&
    responses.every((response) => /_(lid|grp)$/.test(response.name) && captionOf(response).trim())
  ) {
    const offers = responses.map((response) =>
      descendants(response, "response_label")
        .map((label) => materialOf(label))
        .join(),
    );
    if (new Set(offers).size === 1) return matching(item);
  }

  const { html, slots } = presentationOf(node, reading);
  const [slot] = slots;
  if (slot && /^ordered$/i.test(first?.attributes.rcardinality ?? "")) {
    if (slots.length > 1 || testsOf(node, slot.id).earning.length !== slot.likely.length)
      unfit("it has no single right order");
    const textsOf = (values: string[]) =>
      values.flatMap((value) => slot.candidates.find((option) => option.value === value)?.text ?? []);
    const others = slot.candidates.flatMap(({ value }) => (slot.likely.includes(value) ? [] : value));
    return withStem(item, orderingOf(textsOf(slot.likely), textsOf(others)));
  }
  const idsOf = (kind: string) => new Set(slots.flatMap((each) => (each.kind === kind ? each.id : [])));
  const own = { ...rules, mark: markerFor(node, idsOf("several"), idsOf("number")) };
  return orTrueFalse(
    contentOfSlots(reading.markdown(html, "html"), slots, own, reading, type === "multiple_answers_question"),
  );
}

function questionOf(node: XmlElement, siblings: XmlElement, reading: Reading): Question {
  const feedback = new Map(
    elements(node, "itemfeedback").map((piece) => [
      piece.attributes.ident ?? "",
      reading.markdown(materialOf(piece), "html"),
    ]),
  );
  const rules = { feedback, mark: markerFor(node, new Set(), new Set()) };
  const metadata = child(node, "itemmetadata");
  const item = { node, rules, reading };
  const brightspaceType = metadataOf(metadata, "qmd_questiontype");
  const readOwn = brightspaceTypes.get(brightspaceType);
  const type = brightspaceType || metadataOf(metadata, "question_type") || metadataOf(metadata, "cc_profile");
  const read = readOwn ? orTrueFalse(readOwn(item)) : contentOf(item, type);
  const content = withPlainKeys(withOtherFeedback(read, item), reading);
  const name = filled(node.attributes.title?.trim());
  if (content.prompt === "" && name) {
    reading.warn("it has no text, so its title is shown");
    content.prompt = reading.markdown(name, "plain");
  }
  // Canvas shows a passage beside the questions on it, which here may come in any order.
  const passageId = metadataOf(metadata, "parent_stimulus_item_ident");
  const passage = passageId && elements(siblings, "item").find(({ attributes }) => attributes.ident === passageId);
  if (passage)
    content.prompt =
      `${reading.markdown(materialOf(child(passage, "presentation")), "html")}\n\n${content.prompt}`.trim();
  // Brightspace numbers the items of each export afresh, and has their lasting ids apart.
  const lastingId = brightspaceType && (metadataOf(metadata, "qmd_globalid") || node.attributes.label);
  const id = lastingId || node.attributes.ident;
  const weight = metadataOf(metadata, "points_possible") || metadataOf(metadata, "qmd_weighting");
  const points = content.type === "theory" ? undefined : pointsIn(weight);
  // Canvas calls every question "Question" until it is given a name.
  return { item_id: filled(id), display_name: name === "Question" ? undefined : name, points, content };
}

function readWithin(parent: XmlElement, topic: string[], intake: Intake): void {
  for (const node of elements(parent)) {
    const { title = metadataOf(child(node, "qtimetadata"), "bank_title"), ident = "" } = node.attributes;
    const where = `line ${node.line}`;
    if (node.name === "item")
      intake.add(where, title || ident, (reading) => ({
        ...questionOf(node, parent, reading),
        topics: topic.length > 0 ? [topic] : undefined,
      }));
    else if (/^(sourcebank_ref|bankentry_item|itemref|sectionref)$/.test(node.name))
      intake.leaveOut(where, "it draws questions from a bank; they are imported only if the bank is in the file too");
    else {
      if (node.name === "assessment" || node.name === "objectbank") intake.title(title);
      readWithin(
        node,
        title.trim() && /^(assessment|objectbank|section)$/.test(node.name) ? [...topic, title.trim()] : topic,
        intake,
      );
    }
  }
}

export const qti1: Format = {
  name: "QTI 1.2",
  lacks: notInQti,
  matches: ({ xml }) => xml?.name === "questestinterop",
  read({ xml }, intake) {
    intake.announce(descendants(xml, "item").length);
    if (xml) readWithin(xml, [], intake);
  },
};
