/* An item as the cells of a spreadsheet, in the layout that the template has. */
import type { Content } from "@/lib/catalog/questions";
import type { Blank } from "@/lib/catalog/questions/cloze";
import { optionId } from "../import/answers/choice";
import type { Question } from "../import/question";

export type CellsByColumn = Record<string, string | number | undefined>;

const label = (at: number) => optionId(at).toUpperCase();

const numbered = (name: (at: number) => string, values: readonly (string | number | undefined)[]): CellsByColumn =>
  Object.fromEntries(values.map((value, at) => [name(at), value]));

const asOptions = (texts: readonly string[]) => numbered((at) => `Option ${label(at)}`, texts);
const anyOf = (texts: readonly string[]) => texts.map((text) => text.replaceAll("|", "\\|")).join(" | ");
const yes = (flag: boolean | undefined) => (flag ? "yes" : undefined);

function blankCell(blank: Blank): string {
  if (blank.type === "short_text") return anyOf(blank.key);
  if (blank.type === "expression") return anyOf([blank.key]);
  if (blank.type === "numeric") return `${blank.key}${blank.tolerance ? ` ± ${blank.tolerance}` : ""}`;
  return anyOf(blank.options.map(({ id, text }) => (id === blank.key ? `*${text}` : text)));
}

function answerCells(content: Content): CellsByColumn {
  switch (content.type) {
    case "single_choice":
    case "drop_down":
    case "multiple_choice":
      return {
        ...asOptions(content.options.map(({ text }) => text)),
        ...numbered(
          (at) => `Feedback ${label(at)}`,
          content.options.map(({ feedback }) => feedback),
        ),
        Answer: content.options
          .flatMap(({ id }, at) => ([content.key].flat().includes(id) ? label(at) : []))
          .join(", "),
        Shuffle: yes(content.shuffle),
      };
    case "rating":
      return { ...asOptions(content.options.map(({ text }) => text)), Reversed: yes(content.reversed) };
    case "true_false":
      return { Answer: String(content.key) };
    case "short_text":
      return { Answer: anyOf(content.key) };
    case "expression":
      return { Answer: content.key };
    case "numeric":
      return { Answer: content.key, Tolerance: content.tolerance, Unit: content.unit };
    case "slider":
      return {
        Answer: content.key,
        Tolerance: content.tolerance,
        Unit: content.unit,
        Min: content.min,
        Max: content.max,
        Step: content.step,
      };
    case "matching":
      return asOptions([
        ...content.pairs.map(({ text, match }) => `${text} -> ${match}`),
        ...(content.distractors ?? []).map((match) => `-> ${match}`),
      ]);
    case "ordering":
      return {
        ...asOptions([...content.key, ...(content.distractors ?? [])]),
        Answer: content.distractors && content.key.map((_, at) => label(at)).join(", "),
      };
    case "cloze":
      return asOptions(content.blanks.map(blankCell));
    case "flashcard":
      return { Answer: content.back };
    case "open_text":
      return { Answer: content.rubric };
    default:
      return {};
  }
}

const parameterCells = ({ model, ...parameters }: NonNullable<Question["irt"]>): CellsByColumn =>
  Object.entries<number | readonly number[]>(parameters).reduce<CellsByColumn>(
    (cells, [name, value]) =>
      /^[a-d]$/.test(name)
        ? { ...cells, ...(typeof value === "number" ? { [name]: value } : numbered((at) => `${name}${at + 1}`, value)) }
        : cells,
    { Model: model },
  );

export const cellsOf = (
  { item_id, display_name, content, tags, difficulty, irt }: Question,
  paths: readonly string[][],
): CellsByColumn => ({
  Id: item_id,
  Name: display_name,
  Topic: paths.map((path) => path.join(" / ")).join("\n"),
  ...(content && { Type: content.type.replace("_", " "), Question: content.prompt, ...answerCells(content) }),
  ...(content && "explanation" in content && { Explanation: content.explanation }),
  ...numbered((at) => `Hint ${at + 1}`, (content && "hints" in content && content.hints) || []),
  Tags: tags?.join(", "),
  Difficulty: difficulty,
  ...(irt && parameterCells(irt)),
});

const ORDER =
  "Id Name Topic Type Question Option Answer Tolerance Unit Min Max Step Shuffle Reversed Feedback Explanation Hint Tags Difficulty Model a b c d".split(
    " ",
  );
const ALWAYS = ["Id", "Name", "Topic", "Type", "Question", "Answer"];

/** The columns that any row fills. Rows list their options and hints in order, so the first to be met are the first. */
export function headerFor(rows: readonly CellsByColumn[]): string[] {
  const met = new Map(ALWAYS.map((name) => [name, true]));
  for (const row of rows)
    for (const [name, cell] of Object.entries(row)) met.set(name, met.get(name) === true || (cell ?? "") !== "");
  const rank = (name: string) => ORDER.indexOf(name.replace(/ .*|\d+$/, ""));
  return [...met].flatMap(([name, isFilled]) => (isFilled ? name : [])).sort((a, b) => rank(a) - rank(b));
}
