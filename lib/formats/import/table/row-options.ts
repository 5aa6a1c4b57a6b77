/* The options of each row of a sheet, and which of them are right. */
import { isMissing } from "../../read-table";
import { keyReader, type KeyedRow, type KeyHints } from "../answers/keys";
import { placeOfLetter, withoutOwnLabels } from "../labels";
import type { ReadOptions } from "../options";
import { filled, unfit } from "../question";
import { splitOptions } from "../written/option-lines";
import { isTicked, listedOptions } from "./cells";
import { folded, inOrderOfLabels, labelOfColumn } from "./columns";
import type { Role } from "./roles";
import type { Sheet } from "./sheet";

/** In these, "None", "NA" and "-" are meant. */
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

/** What R and pandas write in an empty cell, and Excel for a look-up that found nothing. */
const isFiller = (cell: string) => /^(NA|#N\/A|nan)$/.test(cell);

/** The columns of each role, and a row's cells in them. */
export function cellReader({ header, roles, rows }: Pick<Sheet, "header" | "roles" | "rows">) {
  const isOwn = roles.includes("more");
  const byRole = new Map<Role, number[]>();
  for (const role of new Set(roles)) {
    const columns = roles.flatMap((other, at) => (other === role ? at : []));
    byRole.set(role, inOrderOfLabels(columns, header));
  }
  const columnsOf = (role: Role) => byRole.get(role) ?? [];
  const isMirtCat = columnsOf("option").some((at) => /^option\.\d+$/i.test(header[at] ?? ""));
  // NA is also North America. It stands for nothing only in a table that has it where no wording could be meant.
  const showsFillers = ({ cells }: Sheet["rows"][number]) =>
    cells.some((cell, at) => isFiller(cell) && !/^(option|distractor|answer)$/.test(roles[at] ?? "")) ||
    cells.filter((cell, at) => isFiller(cell) && roles[at] !== "answer").length > 1;
  const hasFillers = !isOwn && (isMirtCat || rows.some(showsFillers));

  function cellsOf(row: readonly string[], role: Role): string[] {
    const cells = columnsOf(role).map((at) => row[at] ?? "");
    // An export puts an apostrophe before a text that a spreadsheet would run as a formula.
    if (isOwn) return cells.map((cell) => cell.replace(/^'(?=[=+\-@＝＋－＠])/, ""));
    if (!WORDING.has(role)) return cells.map((cell) => (isMissing(cell) ? "" : cell));
    const last = hasFillers ? cells.findLastIndex((cell) => cell && !isFiller(cell)) : Infinity;
    return cells.map((cell, at) => (at > last ? "" : cell));
  }
  return { isOwn, isMirtCat, columnsOf, cellsOf };
}

export type CellReader = ReturnType<typeof cellReader>;

export interface Offer extends KeyedRow {
  question: string;
  answers: string[];
  options: string[];
  /** The places of the right options, where the layout itself says which they are. */
  marked?: number[];
  /** Whether the right ones always come first, so that they must be shuffled. */
  isAnswerFirst: boolean;
}

function hintsOf(
  header: readonly string[],
  { columnsOf, isMirtCat }: CellReader,
  chosen: ReadOptions["keys"],
): KeyHints {
  const [firstName = ""] = columnsOf("option").map((at) => header[at] ?? "");
  const first = labelOfColumn(firstName) ?? "";
  const isIndex = columnsOf("answer").some((at) => /index|idx/i.test(header[at] ?? ""));
  const outranks: KeyHints["outranks"][number][] = [];
  if (isMirtCat) outranks.push(["text", "number"], ["text", "number_from_0"]);
  if (placeOfLetter(first) === 0) outranks.push(["letter", "text"], ["text", "number"], ["text", "number_from_0"]);
  if (first === "0") outranks.push(["number_from_0", "number"]);
  // Those who write "Option 1" count from 1. Programs that write option1 often do not.
  if (first === "1" && !isIndex && /^1$|\s1/.test(firstName)) outranks.push(["number", "number_from_0"]);
  return { chosen, outranks, isIndex };
}

export function offerReader({ header, rows }: Sheet, reader: CellReader, chosen: ReadOptions["keys"]) {
  const { columnsOf, cellsOf, isOwn } = reader;
  const optionNames = columnsOf("option").map((at) => header[at] ?? "");
  const letters = optionNames.map((name) => labelOfColumn(name) ?? "");
  const labels = letters.length > 0 && letters.every((letter) => placeOfLetter(letter) >= 0) ? letters : undefined;
  const names = optionNames.map(folded);

  function offerOf(row: readonly string[]): Offer {
    const question = cellsOf(row, "question").find(Boolean) ?? "";
    const answers = cellsOf(row, "answer").filter(Boolean);
    const wrongCells = cellsOf(row, "distractor").filter(Boolean);
    const wrong =
      columnsOf("distractor").length === 1 && /^\[|\|/.test(wrongCells[0] ?? "")
        ? wrongCells.flatMap(listedOptions)
        : wrongCells;
    if (wrong.length > 0)
      return {
        question,
        answers,
        options: [...answers, ...wrong],
        marked: answers.map((_, at) => at),
        isAnswerFirst: true,
      };
    const all = [...cellsOf(row, "option"), ...cellsOf(row, "options").flatMap(listedOptions)];
    const options = all.slice(0, all.findLastIndex(Boolean) + 1);
    const within = options.length === 0 && answers.length > 0 && !isOwn ? splitOptions(question) : undefined;
    if (within && answers.every((answer) => within.options.includes(answer) || /^\W*\p{L}(\W|$)/u.test(answer)))
      return { ...within, answers, isAnswerFirst: false };
    const ticked = cellsOf(row, "is_right").flatMap((cell, at) => (isTicked(cell) ? at : []));
    const plain = isOwn ? options : withoutOwnLabels(options);
    return { question, answers, options: plain, labels, names, marked: filled(ticked), isAnswerFirst: false };
  }

  const offers = isOwn ? [] : rows.map(({ cells }) => offerOf(cells));
  const keyed = offers.filter(({ answers, options, marked }) => !marked && answers.length > 0 && options.length > 0);
  const { keysOf, doubt } = keyReader(keyed, hintsOf(header, reader, chosen));
  const starredIn = ({ answers, options }: Offer) =>
    answers.length > 0 ? [] : options.flatMap((option, at) => (option.startsWith("*") ? at : []));
  const labelShapes = [/^\p{L}$/u, /^\d$/].filter(
    (shape) => 2 * keyed.filter(({ answers }) => shape.test(answers.join())).length > offers.length,
  );
  return {
    /** Whether a row's answer is a label, as most are, though it has no options to name. */
    lacksOptions: ({ options, answers }: Offer) =>
      options.length === 0 && labelShapes.some((shape) => shape.test(answers.join())),
    offerOf,
    starredIn,
    doubt,
    isKeyed: isOwn || offers.some((offer) => offer.answers.length > 0 || offer.marked || starredIn(offer).length > 0),
    keysOf(offer: Offer): number[] {
      if (offer.marked) return offer.marked;
      return offer.answers.length > 0 ? keysOf(offer) : (filled(starredIn(offer)) ?? unfit("it has no answer"));
    },
  };
}
