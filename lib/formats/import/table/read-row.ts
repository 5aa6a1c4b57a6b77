import type { Content } from "@/lib/catalog/questions";
import { isMissing } from "../../read-table";
import { embeddedAnswers, hasEmbeddedAnswers } from "../moodle/embedded";
import type { ReadOptions } from "../options";
import { filled, unfit, type Question, type Reading, type TextFormat } from "../question";
import { tagsOf } from "../tags";
import { escapeHtml } from "../text/html";
import { alternatives, type Cells } from "./cells";
import { inOrderOfLabels, placeByName } from "./columns";
import { keyReader } from "./keys";
import { difficultyKind, parametersOf } from "./parameters";
import { scales, type Role } from "./roles";
import { rowTypes } from "./row-types";
import type { Sheet } from "./sheet";
import { typeOfRow } from "./type-of-row";

/** In these, "None", "N/A" and "-" are meant. */
const WORDING = new Set<Role>([
  "question",
  "option",
  "options",
  "distractor",
  "answer",
  "id",
  "name",
  "type",
  "reversed",
]);

/** What a spreadsheet saves for a formula that failed. A quiz on spreadsheets may mean it. */
const FAILED_FORMULA = /^(#(DIV\/0!|VALUE!|REF!|NAME\?|NUM!|NULL!|SPILL!|CALC!)|Err:\d+|NaN)$/;

export const DEFAULT_SCALE = scales[5] ?? [];

/** Reads the rows of a sheet, each in the light of the others. */
export function rowReader(sheet: Sheet, { type: usualType = "", scale }: ReadOptions) {
  const { header, roles, rows, hasDecimalCommas } = sheet;
  const isOwn = roles.includes("more");
  const columns = new Map(
    roles.map((role) => [
      role,
      inOrderOfLabels(
        roles.flatMap((other, at) => (other === role ? at : [])),
        header,
      ),
    ]),
  );
  const cellsOf = (row: readonly string[], role: Role) =>
    (columns.get(role) ?? []).map((at) => {
      const cell = row[at] ?? "";
      // An export puts an apostrophe before a text that a spreadsheet would run as a formula.
      if (isOwn) return cell.replace(/^'(?=[=+\-@＝＋－＠])/, "");
      return (WORDING.has(role) ? /^(NA|#N\/A)$/.test(cell) : isMissing(cell)) ? "" : cell;
    });
  function keyedOf(row: readonly string[]) {
    const answers = cellsOf(row, "answer").filter(Boolean);
    const wrong = cellsOf(row, "distractor").filter(Boolean);
    const listed = cellsOf(row, "options").flatMap((cell) =>
      alternatives(cell.includes("|") ? [cell] : cell.split(/[\n;]/.test(cell) ? /[\n;]/ : ",")),
    );
    const options = wrong.length > 0 ? [...answers, ...wrong] : [...cellsOf(row, "option"), ...listed];
    return { answers, options: options.slice(0, options.findLastIndex(Boolean) + 1), isAnswerFirst: wrong.length > 0 };
  }

  const optionNames = (columns.get("option") ?? []).map((at) => header[at] ?? "");
  const isMirtCat = optionNames.some((name) => /^option\.\d+$/i.test(name));
  const isLettered = optionNames.some((name) => /(^|[^a-z])b$/i.test(name));
  const keyed = rows.map(({ cells }) => keyedOf(cells));
  const keysOf = keyReader(
    isOwn ? [] : keyed.filter(({ answers, options }) => answers.length * options.length > 0),
    isMirtCat ? ["text"] : isLettered ? ["letter", "text"] : [],
    (columns.get("answer") ?? []).some((at) => /index|idx/i.test(header[at] ?? "")),
  );
  const facts = {
    isMirtCat,
    isKeyed: isOwn || keyed.some(({ answers }) => answers.length > 0),
    isQuestionnaire: scale !== undefined || roles.includes("reversed"),
  };
  const difficulties = isOwn ? "share" : difficultyKind(rows.flatMap(({ cells }) => cellsOf(cells, "difficulty")));
  const feedbackPlaces = (columns.get("feedback") ?? []).map((at, order) => placeByName(header[at] ?? "") ?? order);
  const uses = { scale: false };

  function contentOf(row: readonly string[], cell: Cells["cell"], reading: Reading): Content {
    const format = (/^(html|markdown|plain)/.exec(cell("format").toLowerCase())?.[1] ??
      (isOwn ? "markdown" : "auto")) as TextFormat;
    const rich = (text: string) => reading.markdown(text, format);
    const { answers, options, isAnswerFirst } = keyedOf(row);
    const failed = [...answers, ...options].find((text) => FAILED_FORMULA.test(text));
    if (failed && !isOwn) reading.warn(`${failed} is taken as written, but may be a formula that failed`);
    const starred = answers.length > 0 ? [] : options.flatMap((option, at) => (option.startsWith("*") ? at : []));
    const keys = () =>
      isAnswerFirst
        ? answers.map((_, at) => at)
        : answers.length > 0
          ? keysOf({ answers, options })
          : (filled(starred) ?? unfit("it has no answer"));
    const cells: Cells = {
      answers,
      options,
      keys,
      rich,
      reading,
      hasDecimalCommas,
      cell: (role) => (role === "shuffle" && isAnswerFirst ? "yes" : cell(role)),
      feedback: (place) => rich(cellsOf(row, "feedback")[feedbackPlaces.indexOf(place)] ?? ""),
      scale() {
        uses.scale = true;
        if (!scale) reading.guessContent();
        return scale ?? DEFAULT_SCALE;
      },
    };
    const embedded = hasEmbeddedAnswers(cell("question")) ? embeddedAnswers(cell("question"), reading) : undefined;
    const type = embedded ? "cloze" : typeOfRow(cell("type") || usualType, cell("question"), cells, facts);
    if (/_choice|drop_down/.test(type))
      cells.options = options.map((option, at) => (starred.includes(at) ? option.slice(1) : option));
    const body = embedded?.body ?? rowTypes[type](cells);
    const picture = cell("image") && reading.markdown(`<img src="${escapeHtml(cell("image"))}">`, "html");
    const prompt = [rich(embedded?.text ?? cell("question")), picture].filter(Boolean).join("\n\n");
    if (body.type === "theory" || body.type === "rating") return { ...body, prompt };
    return {
      ...body,
      prompt,
      hints: filled(cellsOf(row, "hint").filter(Boolean).map(rich)),
      explanation: filled(rich(cell("explanation"))),
    };
  }

  function read(row: readonly string[], reading: Reading): Question {
    const cell = (role: Role) => cellsOf(row, role).find(Boolean) ?? "";
    const extra = row.findLastIndex(Boolean) + 1;
    if (extra > header.length)
      unfit(
        `it has ${extra} cells, and the header has ${header.length}; put quotation marks round a text that holds the separator`,
      );
    const values = cellsOf(row, "attribute");
    const attributes = (columns.get("attribute") ?? []).flatMap((at, order) =>
      values[order] ? [[header[at] ?? "", [values[order]]] as const] : [],
    );
    const paths = cell("topic")
      .split("\n")
      .map((path) => [...path.split(/ [/>›] |::/), cell("subtopic")].map((name) => name.trim()).filter(Boolean));
    return {
      item_id: filled(cell("id")),
      display_name: filled(cell("name")),
      content: (isOwn ? cell("question") : roles.includes("question")) ? contentOf(row, cell, reading) : undefined,
      tags: tagsOf(cellsOf(row, "tags").flatMap((tags) => tags.split(/[,;|\n]/).map((tag) => tag.trim()))),
      attributes:
        attributes.length > 0 ? Object.fromEntries(attributes.map(([name, list]) => [name, [...list]])) : undefined,
      topics: filled(paths.filter((path) => path.length > 0)),
      ...parametersOf((role) => cellsOf(row, role), difficulties, reading.warn),
    };
  }
  return { read, cellsOf, uses, isKeyed: facts.isKeyed };
}
