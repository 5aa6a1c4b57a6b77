import type { Content } from "@/lib/catalog/questions";
import { escapeHtml } from "../../escape-html";
import { withPlainKeys } from "../answers/plain-keys";
import { tidyLabel } from "../labels";
import { embeddedAnswers, hasEmbeddedAnswers } from "../moodle/embedded";
import type { ReadOptions } from "../options";
import { pointsIn } from "../points";
import { feedbackOf, filled, unfit, type Body, type Question, type Reading, type TextFormat } from "../question";
import { tagsOf } from "../tags";
import { areTagsMeant, withoutTags } from "../text/markdown";
import type { Cells } from "./cells";
import { labelOfColumn } from "./columns";
import { difficultyKind, parametersOf } from "./parameters";
import { scales, type Role } from "./roles";
import { cellReader, offerReader } from "./row-options";
import { rowTypes } from "./row-types";
import type { Sheet } from "./sheet";
import { suspectCells } from "./suspect-cells";
import { typeOfRow } from "./type-of-row";

export const DEFAULT_SCALE = scales[5] ?? [];

const joined = (...texts: (string | undefined)[]) => texts.filter(Boolean).join("\n\n");

/** Reads the rows of a sheet, each in the light of the others. */
export function rowReader(sheet: Sheet, { type: chosenType, scale, keys: chosenKeys }: ReadOptions) {
  const { header, roles, rows, hasDecimalCommas } = sheet;
  const reader = cellReader(sheet);
  const { isOwn, isMirtCat, columnsOf, cellsOf } = reader;
  const offers = offerReader(sheet, reader, chosenKeys);
  const facts = {
    isMirtCat,
    isKeyed: offers.isKeyed,
    isQuestionnaire: scale !== undefined || roles.includes("reversed"),
  };
  const difficulties = isOwn ? "share" : difficultyKind(rows.flatMap(({ cells }) => cellsOf(cells, "difficulty")));
  const labelsOf = (role: Role) => columnsOf(role).map((at) => tidyLabel(labelOfColumn(header[at] ?? "") ?? ""));
  const optionLabels = labelsOf("option");
  const feedbackPlaces = labelsOf("feedback").map((label, order) =>
    label && optionLabels.includes(label) ? optionLabels.indexOf(label) : order,
  );
  const allAnswers = new Set(isOwn ? [] : rows.flatMap(({ cells }) => cellsOf(cells, "answer")));
  const areStatements = allAnswers.size === 2 && allAnswers.has("T") && allAnswers.has("F");
  const plainType = sheet.isCards ? "flashcard" : areStatements ? "true_false" : "";
  const uses = { scale: false };

  function contentOf(row: readonly string[], cell: Cells["cell"], reading: Reading): Content {
    const offer = offers.offerOf(row);
    const { question, answers, options } = offer;
    const stated = /^(html|markdown|plain)/.exec(cell("format").toLowerCase())?.[1] as TextFormat | undefined;
    const usual = areTagsMeant(options) ? "plain" : "auto";
    const format = stated ?? (isOwn ? "markdown" : usual);
    const rich = (text: string) => reading.markdown(text, format);
    if (!isOwn) for (const warning of suspectCells(question, [...answers, ...options])) reading.warn(warning);
    const unusedFeedback = new Map(cellsOf(row, "feedback").map((text, order) => [feedbackPlaces[order], text]));
    const cells: Cells = {
      answers,
      options,
      isMarked: offer.marked !== undefined,
      keys: () => offers.keysOf(offer),
      rich,
      reading,
      hasDecimalCommas,
      cell: (role) => (role === "shuffle" && offer.isAnswerFirst ? "yes" : cell(role)),
      feedback(place) {
        const text = unusedFeedback.get(place) ?? "";
        unusedFeedback.delete(place);
        return rich(text);
      },
      scale() {
        uses.scale = true;
        if (!scale) reading.guessContent();
        return scale ?? DEFAULT_SCALE;
      },
    };
    const embedded = hasEmbeddedAnswers(question) ? embeddedAnswers(question, reading) : undefined;
    const usualType = chosenType ?? (options.length === 0 ? plainType : "");
    const type = embedded ? "cloze" : typeOfRow(cell("type") || usualType, question, cells, facts);
    if (!cell("type") && !usualType && !embedded && offers.lacksOptions(offer))
      reading.warn(
        `it has no options, so its answer ${answers.join()} is to be typed, though other answers name an option`,
      );
    if (/_choice|drop_down/.test(type)) {
      const starred = offers.starredIn(offer);
      cells.options = options.map((option, at) => (starred.includes(at) ? option.slice(1) : option));
    }
    const body: Body = embedded?.body ?? rowTypes[type](cells);
    const picture = cell("image") && reading.markdown(`<img src="${escapeHtml(cell("image"))}">`, "html");
    const prompt = joined(rich(embedded?.text ?? question), picture);
    if ([...unusedFeedback.values()].some(Boolean))
      reading.warn("feedback on an option that it does not show is left out");
    const hints = filled(cellsOf(row, "hint").filter(Boolean).map(rich));
    const explanation = filled(rich(cell("explanation")));
    const own = "feedback" in body ? body.feedback : undefined;
    const feedback = feedbackOf(
      joined(own?.right, rich(cell("right_feedback"))),
      joined(own?.wrong, rich(cell("wrong_feedback"))),
    );
    if (body.type === "theory" || body.type === "rating") {
      if (hints ?? explanation ?? feedback) reading.warn("it is not marked, so its hints and feedback are left out");
      return { ...body, prompt };
    }
    const content = { ...body, prompt, hints, explanation, feedback };
    return format === "auto" || format === "html" ? withPlainKeys(content, reading) : content;
  }

  /** Cells beyond the header come of a separator that was not quoted. A row that ends in an explanation can still be read. */
  function withinHeader(row: readonly string[], reading: Reading): readonly string[] {
    const width = row.findLastIndex(Boolean) + 1;
    if (width <= header.length) return row;
    const last = header.length - 1;
    const { answers, options } = offers.offerOf(row);
    const isKeyInPlace = options.length > 0 && answers.length > 0 && answers.every((answer) => /^\p{L}$/u.test(answer));
    if (roles[last] !== "explanation" || !isKeyInPlace)
      unfit(
        `it has ${width} cells, and the header has ${header.length}; put quotation marks round a text that holds the separator`,
      );
    reading.warn("it has more cells than the header, which are taken for the rest of its explanation");
    return [...row.slice(0, last), row.slice(last, width).join(`${sheet.delimiter ?? ""} `)];
  }

  function read(cells: readonly string[], reading: Reading): Question {
    const row = withinHeader(cells, reading);
    const cell = (role: Role) => cellsOf(row, role).find(Boolean) ?? "";
    const words = (role: Role) => (isOwn ? cell(role) : withoutTags(cell(role)));
    const values = cellsOf(row, "attribute");
    const attributes = columnsOf("attribute").flatMap((at, order): [string, string[]][] =>
      values[order] ? [[header[at] ?? "", [values[order]]]] : [],
    );
    const paths = words("topic")
      .split("\n")
      .map((path) => [...path.split(/ [/>›] |::/), words("subtopic")].map((name) => name.trim()).filter(Boolean));
    return {
      item_id: filled(cell("id")),
      display_name: filled(words("name")),
      content: (isOwn ? cell("question") : roles.includes("question")) ? contentOf(row, cell, reading) : undefined,
      tags: tagsOf(cellsOf(row, "tags").flatMap((tags) => tags.split(/[,;|\n]/).map((tag) => tag.trim()))),
      points: pointsIn(cell("points")),
      attributes: attributes.length > 0 ? Object.fromEntries(attributes) : undefined,
      topics: filled(paths.filter((path) => path.length > 0)),
      ...parametersOf((role) => cellsOf(row, role), difficulties, reading.warn),
    };
  }
  return { read, cellsOf, uses, isKeyed: facts.isKeyed, keyDoubt: offers.doubt };
}
