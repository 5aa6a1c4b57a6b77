import { child, descendants, elements, type XmlElement } from "../../xml";
import { unfit } from "../question";
import type { Source } from "../source";
import { blankAt } from "../text/blank";
import { htmlWithin } from "../text/markup";

const camelCase = (name: string) => name.replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());

/** QTI 3 is QTI 2 in other spelling: `qti-choice-interaction max-choices` for `choiceInteraction maxChoices`. */
export function inVersion2(node: XmlElement): XmlElement {
  const children = node.children.map((part) => (typeof part === "string" ? part : inVersion2(part)));
  if (!node.name.startsWith("qti-")) return { ...node, children };
  const attributes = Object.fromEntries(
    Object.entries(node.attributes).map(([name, value]) => [camelCase(name), value]),
  );
  return { ...node, name: camelCase(node.name.slice("qti-".length)), attributes, children };
}

export const FEEDBACK = ["feedbackInline", "feedbackBlock", "modalFeedback"];

const isInteraction = ({ name }: XmlElement) => name.endsWith("Interaction") && name !== "endAttemptInteraction";

export const interactionsIn = (parent: XmlElement | undefined): XmlElement[] =>
  elements(parent).flatMap((node) => (isInteraction(node) ? node : interactionsIn(node)));

const isForLearner = ({ attributes }: XmlElement) => (attributes.view ?? "").includes("candidate");

export const rubricsIn = (item: XmlElement): XmlElement[] =>
  descendants(item, "rubricBlock").filter((block) => !isForLearner(block));

const UNSHOWN = new Set([
  ...FEEDBACK,
  "endAttemptInteraction",
  "simpleChoice",
  "simpleMatchSet",
  "simpleAssociableChoice",
  "gapText",
  "gapImg",
  "catalogInfo",
  "stylesheet",
]);

/** What a learner reads in an element, as HTML with a blank for each of `interactions` that needs one, and for each gap. */
export function htmlOf(
  parent: XmlElement | undefined,
  { linkedXml }: Source,
  interactions: readonly XmlElement[] = [],
): string {
  let gaps = 0;
  const linked = (href = "") =>
    inVersion2(linkedXml(href) ?? unfit(`the passage that it refers to, ${href}, is not in the file`));
  function own(node: XmlElement): string | undefined {
    const blank = blankAt(interactions.indexOf(node) + 1);
    if (UNSHOWN.has(node.name) || (node.name === "rubricBlock" && !isForLearner(node))) return "";
    // Its picture is a part of the answer.
    if (/^(hotspot|graphicGapMatch)Interaction$/.test(node.name))
      return `<div>${htmlWithin(child(node, "prompt"), own)}</div>`;
    if (node.name === "gap") return blankAt(++gaps);
    if (node.name === "hottext") return `<u>${htmlWithin(node, own)}</u>`;
    if (node.name === "include")
      return htmlWithin(linked(node.attributes.href), (inner) => (inner.name === "include" ? "" : undefined));
    if (/^(textEntry|inlineChoice)Interaction$/.test(node.name)) return blank;
    if (!isInteraction(node) && !/^(prompt|contentBody|rubricBlock|infoControl)$/.test(node.name)) return undefined;
    return `<div>${htmlWithin(node, own)}${isInteraction(node) && interactions.length > 1 ? blank : ""}</div>`;
  }
  if (parent?.name !== "assessmentItem") return htmlWithin(parent, own);
  const passages = elements(parent, "assessmentStimulusRef").map(({ attributes }) =>
    child(linked(attributes.href), "stimulusBody"),
  );
  return [...passages, child(parent, "itemBody")].map((body) => `<div>${htmlWithin(body, own)}</div>`).join("");
}
