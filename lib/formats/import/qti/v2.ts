import type { Content } from "@/lib/catalog/questions";
import { child, descendants, elements, type XmlElement } from "../../xml";
import { ratingOf } from "../answers/choice";
import { notInQti } from "../details";
import { filled, Unfit, unfit, type Reading } from "../question";
import type { Format, Source } from "../source";
import type { Rules } from "./slot";
import { sortFeedback } from "./sort-feedback";
import { contentOfSlots } from "./try-slots";
import { orTrueFalse } from "./v1";
import { FEEDBACK, htmlOf, interactionsIn, inVersion2, rubricsIn } from "./v2-body";
import { Unfollowed } from "./v2-expressions";
import { declarationsOf, feedbackId, markerFor, rightValues } from "./v2-rules";
import { choiceSlot, typedSlot, type Interaction } from "./v2-slots";
import { wholeInteractions } from "./v2-whole";

const slotsByInteraction = new Map([
  ["choiceInteraction", choiceSlot],
  ["inlineChoiceInteraction", choiceSlot],
  ["hottextInteraction", choiceSlot],
  ["textEntryInteraction", typedSlot],
]);

const inWords = (name: string) => name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);

function contentOf(prompt: string, interactions: readonly Interaction[], rules: Rules, reading: Reading): Content {
  const [only] = interactions.length === 1 ? interactions : [];
  const whole = only && wholeInteractions.get(only.node.name);
  if (whole) {
    const key = rightValues(only.declared);
    const trials = [key, [...key.slice(1), "other"]].map((values, at) => ({
      responses: new Map([[only.id, values]]),
      isRight: at === 0,
    }));
    return { ...whole(only, reading), prompt, ...sortFeedback(rules, [], trials, reading).overall };
  }
  const slots = interactions.map((interaction) => {
    const { name } = interaction.node;
    const reason = `Ogive has no question for a ${inWords(name)}${wholeInteractions.has(name) ? " beside other parts" : ""}`;
    return (slotsByInteraction.get(name) ?? unfit(reason.replace(/ a (?=[aeiou])/, " an ")))(interaction);
  });
  if (only && /likert/i.test(only.node.attributes.class ?? "") && slots[0]?.likely.length === 0)
    return { ...ratingOf(slots[0].candidates.map(({ text }) => text)), prompt };
  return orTrueFalse(contentOfSlots(prompt, slots, rules, reading));
}

function itemContent(item: XmlElement, source: Source, reading: Reading): Content {
  if (elements(child(item, "templateProcessing")).length > 0)
    unfit("its text and answer are made anew for each learner by a template");
  const nodes = interactionsIn(child(item, "itemBody"));
  const pieces = descendants(item, ...FEEDBACK);
  if (pieces.some((piece) => interactionsIn(piece).length > 0))
    unfit("it unfolds in steps, each of which depends on the answer before");
  const rich = (node: XmlElement) => reading.markdown(htmlOf(node, source), "html");
  const title = reading.markdown(item.attributes.title ?? "", "plain");
  const prompt = reading.markdown(htmlOf(item, source, nodes), "html") || title;
  if (nodes.length === 0) return { type: "theory", prompt };

  const declarations = declarationsOf(item);
  const interactions = nodes.map((node) => {
    const id = node.attributes.responseIdentifier ?? "";
    return { item, node, id, declared: declarations.get(id), rich };
  });
  const feedback = new Map<string, string>();
  for (const piece of pieces.filter((each) => descendants(each, "printedVariable").length === 0))
    feedback.set(feedbackId(piece), [feedback.get(feedbackId(piece)), rich(piece)].filter(Boolean).join("\n\n"));
  const read = (isDeclaredOnly: boolean) =>
    contentOf(prompt, interactions, { feedback, mark: markerFor(item, [...feedback.keys()], isDeclaredOnly) }, reading);
  try {
    const content = read(false);
    return content.type === "open_text"
      ? { ...content, rubric: filled(rubricsIn(item).map(rich).join("\n\n")) }
      : content;
  } catch (error) {
    if (!(error instanceof Unfollowed || error instanceof Unfit)) throw error;
    const isDeclared = interactions.every(
      ({ declared, node }) => rightValues(declared).length > 0 || node.name === "extendedTextInteraction",
    );
    if (!isDeclared)
      throw error instanceof Unfit
        ? error
        : new Unfit("it is marked by rules that Ogive cannot follow, and declares no right answer");
    const content = read(true);
    reading.warn("its own marking rules could not be followed, so it is marked by the right answer that it declares");
    return content;
  }
}

const itemFormat = (name: string, root: string): Format => ({
  name,
  lacks: notInQti,
  matches: ({ xml }) => xml?.name === root,
  read(source, intake) {
    const item = source.xml && inVersion2(source.xml);
    const { identifier = "", title = "" } = item?.attributes ?? {};
    if (item)
      intake.add(`line ${item.line}`, title || identifier, (reading) => ({
        item_id: filled(identifier),
        display_name: filled(title.trim()),
        topics: source.topic && [source.topic],
        content: itemContent(item, source, reading),
      }));
  },
});

export const qti2 = itemFormat("QTI 2", "assessmentItem");
export const qti3 = itemFormat("QTI 3", "qti-assessment-item");
