/* What a QTI 1.2 item shows: its material, and the places that take a response. */
import { child, descendants, elements, textOf, type XmlElement } from "../../xml";
import { unfit, type Reading } from "../question";
import { blankAt } from "../text/blank";
import { escapeHtml } from "../../escape-html";
import { htmlWithin } from "../text/markup";
import type { Slot } from "./slot";
import { numbersIn, testsOf } from "./v1-rules";

const RESPONSES = ["response_lid", "response_grp", "response_str", "response_num", "response_xy"];

export const responsesOf = (item: XmlElement): XmlElement[] => descendants(child(item, "presentation"), ...RESPONSES);

/** `inner` writes a response or a label that stands among the material. */
export function materialOf(parent: XmlElement | undefined, inner: (node: XmlElement) => string = () => ""): string {
  return elements(parent)
    .map((node) => {
      const { uri, imagtype = "image/png", texttype = "", label = "" } = node.attributes;
      if (RESPONSES.includes(node.name) || node.name === "response_label") return inner(node);
      if (node.name === "matbreak") return "<br>";
      if (node.name === "matemtext") return `<em>${escapeHtml(textOf(node))}</em>`;
      if (node.name === "matimage")
        return `<img src="${escapeHtml(uri ?? `data:${imagtype};base64,${textOf(node).trim()}`)}" alt="${escapeHtml(label)}">`;
      if (/^mat(audio|video|applet|application)$/.test(node.name))
        return `<object data="${escapeHtml(uri ?? "")}"></object>`;
      if (node.name === "mattext" || node.name === "mat_formattedtext") {
        if (elements(node).length > 0) return htmlWithin(node);
        const isHtml =
          /html/i.test(texttype) || node.name !== "mattext" || (!texttype && /<\/\w+>|<br\b/.test(textOf(node)));
        return isHtml ? textOf(node) : escapeHtml(textOf(node));
      }
      return /^(altmaterial|qticomment|response_extension)$/.test(node.name) ? "" : `${materialOf(node, inner)} `;
    })
    .join("");
}

const labelsOf = (response: XmlElement) => descendants(response, "response_label");

/** The words that stand beside a response, such as a row of a matching question. */
export const captionOf = (response: XmlElement): string =>
  materialOf({ ...response, children: elements(response, "material") });

export function choiceSlot(item: XmlElement, response: XmlElement, reading: Reading): Slot {
  const { ident: id = "", rcardinality = "Single" } = response.attributes;
  const candidates = labelsOf(response).map((label) => ({
    value: label.attributes.ident ?? "",
    text: reading.markdown(materialOf(label).trim() || escapeHtml(textOf(label)), "html"),
    fixed: /^no$/i.test(label.attributes.rshuffle ?? ""),
  }));
  const shuffle = /^yes$/i.test(child(response, "render_choice")?.attributes.shuffle ?? "");
  const tests = testsOf(item, id).earning.toSorted(
    (a, b) => Number(a.attributes.index) - Number(b.attributes.index) || 0,
  );
  const likely = tests.flatMap((test) =>
    textOf(test)
      .trim()
      .split(test.name === "varsubset" ? /\s*,\s*/ : /\0/),
  );
  return {
    id,
    kind: /^single$/i.test(rcardinality) ? "one" : "several",
    shuffle,
    candidates: shuffle ? candidates : candidates.map(({ value, text }) => ({ value, text })),
    likely: [...new Set(likely)].filter((value) => candidates.some((candidate) => candidate.value === value)),
  };
}

function typedSlot(item: XmlElement, response: XmlElement, id: string): Slot {
  const { all } = testsOf(item, id);
  const isNumeric = /^(decimal|integer|scientific)$/i.test(child(response, "render_fib")?.attributes.fibtype ?? "");
  if (isNumeric || response.name === "response_num" || all.some(({ name }) => /^var[gl]te?$/.test(name))) {
    const candidates = numbersIn(all);
    return { id, kind: "number", isInline: true, candidates, likely: candidates.map(({ value }) => value) };
  }
  const wildcards = all.some(({ name }) => name === "varsubstring");
  const byValue = new Map(all.map((test) => [textOf(test).trim(), test.name]));
  const candidates = [...byValue].map(([value, name]) => {
    const literal = wildcards ? value.replaceAll("*", "\\*") : value;
    return { value, text: name === "varsubstring" ? `*${literal}*` : literal };
  });
  const caseSensitive = all.some(({ attributes }) => /^yes$/i.test(attributes.case ?? ""));
  return { id, kind: "text", isInline: true, candidates, likely: [...byValue.keys()], wildcards, caseSensitive };
}

/** The item's text, with a blank for each slot that stands in it. */
export function presentationOf(item: XmlElement, reading: Reading): { html: string; slots: Slot[] } {
  const slots = [] as Slot[];
  const responses = responsesOf(item);
  const html = materialOf(child(item, "presentation"), (response) => {
    const { ident = "" } = response.attributes;
    if (response.name === "response_xy" || child(response, "render_hotspot"))
      unfit("Ogive has no question that is answered by pointing at a picture");
    if (response.name === "response_lid" || response.name === "response_grp") {
      const slot = choiceSlot(item, response, reading);
      const number = slots.push({ ...slot, isInline: responses.length > 1 });
      return responses.length > 1
        ? `<p>${captionOf(response)} ${blankAt(number)}</p>`
        : `<p>${captionOf(response)}</p>`;
    }
    const count = labelsOf(response).length;
    let place = 0;
    const blank = () => blankAt(slots.push(typedSlot(item, response, count > 1 ? `${ident}#${++place}` : ident)));
    return materialOf(response, blank) + (count === 0 ? blank() : "");
  });
  return { html, slots };
}
