/* QTI 1.2's feedback that trying the rules did not place: it is told by its name, or else reported. */
import { helpOf, type Content } from "@/lib/catalog/questions";
import { descendants, elements } from "../../xml";
import { feedbackOf, filled } from "../question";
import type { Item } from "./canvas";
import { materialOf } from "./v1-presentation";

const joined = (...texts: (string | undefined)[]) => filled(texts.filter(Boolean).join("\n\n"));

export function withOtherFeedback(content: Content, { node, rules, reading }: Item): Content {
  if (content.type === "theory" || content.type === "rating") return content;
  const written = JSON.stringify(content);
  const linked = new Set(descendants(node, "displayfeedback").map(({ attributes }) => attributes.linkrefid));
  const hints = elements(node, "hint").map((hint) => reading.markdown(materialOf(hint), "html"));
  let { explanation, feedback } = helpOf(content);
  for (const piece of elements(node, "itemfeedback")) {
    const { ident = "" } = piece.attributes;
    const text = rules.feedback.get(ident);
    if (!text || written.includes(JSON.stringify(text).slice(1, -1))) continue;
    if (/hint/i.test(ident) || descendants(piece, "hint").length > 0) hints.push(text);
    else if (/incorrect|wrong/i.test(ident)) feedback = feedbackOf(feedback?.right, joined(feedback?.wrong, text));
    else if (/correct|right/i.test(ident)) feedback = feedbackOf(joined(feedback?.right, text), feedback?.wrong);
    else if (!linked.has(ident) || /general|solution/i.test(ident)) explanation = joined(explanation, text);
    else reading.warn("feedback that depends on a part of the answer is left out");
  }
  return { ...content, explanation, feedback, hints: filled(hints.filter(Boolean)) };
}
