/* One handler for each type of question in a spreadsheet. */
import type { ContentType } from "@/lib/catalog/questions";
import type { Blank } from "@/lib/catalog/questions/cloze";
import { readNumber } from "@/lib/catalog/questions/typed-number";
import { quote } from "@/lib/validation";
import { clozeOf, matchingOf, orderingOf } from "../answers/arranged";
import { oneOf, ratingOf, severalOf, trueOrFalse } from "../answers/choice";
import { numberIn, typedText } from "../answers/typed";
import { filled, unfit, type Body, type BodyOf, type Reading } from "../question";
import type { Role } from "./roles";

export interface Cells {
  /** By their places, so that some may be empty. */
  options: string[];
  answers: string[];
  /** The places of the options that the answer names. */
  keys: () => number[];
  feedback: (place: number) => string;
  cell: (role: Role) => string;
  rich: (cell: string) => string;
  scale: () => string[];
  hasDecimalCommas: boolean;
  reading: Reading;
}

export const isYes = (cell: string): boolean =>
  /^(1|x|y|yes|t|true|ja|wahr|oui|vrai|s[ií]|r|reversed?|-1?)$/i.test(cell);

const [TRUE, FALSE] = [
  /^(true|wahr|richtig|vrai|verdadero|verdadeiro|vero|waar|sant)$/i,
  /^(false|falsch|faux|falso|onwaar|falskt)$/i,
];
export const isVerdict = (cell: string): boolean => TRUE.test(cell) || FALSE.test(cell);

export const alternatives = (cells: readonly string[]): string[] =>
  cells
    .flatMap((cell) => cell.split(/(?<!\\)\|/))
    .map((part) => part.replaceAll("\\|", "|").trim())
    .filter(Boolean);

/** A code such as 007 is not one. */
export const isNumber = (cell: string): boolean =>
  !/^0\d/.test(cell) && readNumber(cell.split(/±|\+\/-/)[0] ?? "") !== undefined;

function numeric(cell: string, { hasDecimalCommas }: Cells, margin = ""): BodyOf<"numeric"> {
  const [written = "", plusOrMinus = margin] = cell.split(/±|\+\/-/).map((part) => part.trim());
  const number =
    readNumber(hasDecimalCommas ? written.replace(",", ".") : written) ??
    unfit(`its answer ${quote(cell)} is not a number`);
  if (number === "ambiguous")
    unfit(`the comma in its answer ${quote(cell)} could mark decimals or thousands; use a point, or leave it out`);
  const tolerance = plusOrMinus
    ? numberIn(plusOrMinus.replace("%", "")) * (plusOrMinus.includes("%") ? Math.abs(number.value) / 100 : 1)
    : 0;
  return { type: "numeric", key: written.includes("/") ? written : number.value, tolerance: tolerance || undefined };
}

function answersOf({ options, keys, rich, feedback }: Cells) {
  const right = keys();
  return options.map((option, at) => ({
    text: rich(option),
    credit: Number(right.includes(at)),
    feedback: feedback(at),
  }));
}

const shuffles = ({ cell }: Cells) => isYes(cell("shuffle"));
const answerOf = ({ answers }: Cells) => answers[0] ?? unfit("it has no answer");

function single(type: "single_choice" | "drop_down", cells: Cells): Body {
  if (cells.keys().length > 1) unfit("it takes one answer, but names several");
  return oneOf(type, answersOf(cells), cells.reading, shuffles(cells));
}

/** `*gas | solid` is a drop-down, `100 ± 2` a number, and `steam | vapour` the texts that are accepted. */
function blankOf(cell: string, cells: Cells): Blank {
  const parts = alternatives([cell]);
  if (parts.length > 1 && parts.some((part) => part.startsWith("*"))) {
    const answers = parts.map((part) => ({
      text: cells.rich(part.replace(/^\*/, "")),
      credit: Number(part.startsWith("*")),
    }));
    return oneOf("drop_down", answers, cells.reading);
  }
  return isNumber(cell)
    ? numeric(cell, cells)
    : typedText(
        parts.map((text) => ({ text, credit: 1 })),
        cells.reading,
      );
}

export const ARROW = /->|→/;

export const rowTypes: Record<ContentType, (cells: Cells) => Body> = {
  single_choice: (cells) => single("single_choice", cells),
  drop_down: (cells) => single("drop_down", cells),
  multiple_choice: (cells) => severalOf(answersOf(cells), { shuffle: shuffles(cells) }),
  true_false(cells) {
    const named = cells.options.length > 0 && !isVerdict(answerOf(cells)) && !/^[tf]$/i.test(answerOf(cells));
    const answer = named ? (cells.options[cells.keys()[0] ?? -1] ?? "") : answerOf(cells);
    const [isTrue, isFalse] = [
      TRUE.test(answer) || /^(t|1|y|yes)$/i.test(answer),
      FALSE.test(answer) || /^(f|0|n|no)$/i.test(answer),
    ];
    return isTrue || isFalse ? trueOrFalse(isTrue) : unfit(`its answer ${quote(answer)} is neither true nor false`);
  },
  numeric(cells) {
    const [first, ...others] = alternatives([answerOf(cells), ...cells.answers.slice(1)]).map((cell) =>
      numeric(cell, cells, cells.cell("tolerance")),
    );
    const other_answers = filled(others.map(({ key, tolerance }) => ({ key, tolerance, credit: 1 })));
    return { ...(first ?? unfit("it has no answer")), unit: filled(cells.cell("unit")), other_answers };
  },
  short_text: (cells) =>
    typedText(
      alternatives([answerOf(cells), ...cells.answers.slice(1)]).map((text) => ({ text, credit: 1 })),
      cells.reading,
    ),
  rating: ({ options, rich, scale, cell }) =>
    ratingOf((filled(options.filter(Boolean)) ?? scale()).map(rich), isYes(cell("reversed"))),
  matching: ({ options, rich }) =>
    matchingOf(
      options.filter(Boolean).map((option) => {
        const { index, 0: arrow } =
          ARROW.exec(option) ?? unfit(`its option ${quote(option)} has no -> between a text and its match`);
        return { text: rich(option.slice(0, index)), match: rich(option.slice(index + arrow.length)) };
      }),
    ),
  ordering({ options, answers, keys, rich }) {
    const order = answers.length > 0 ? keys() : options.flatMap((option, at) => (option ? at : []));
    return orderingOf(
      order.map((at) => rich(options[at] ?? "")),
      options.filter((option, at) => option && !order.includes(at)).map(rich),
    );
  },
  cloze: (cells) => clozeOf((filled(cells.options) ?? cells.answers).map((cell) => ({ blank: blankOf(cell, cells) }))),
  slider(cells) {
    const optional = (role: Role) => (cells.cell(role) ? numberIn(cells.cell(role)) : undefined);
    const [min = unfit("it has no min"), max = unfit("it has no max")] = [optional("min"), optional("max")];
    return {
      type: "slider",
      min,
      max,
      step: optional("step"),
      key: numberIn(answerOf(cells)),
      tolerance: optional("tolerance"),
      unit: filled(cells.cell("unit")),
    };
  },
  flashcard: (cells) => ({ type: "flashcard", back: cells.rich(answerOf(cells)) }),
  open_text: ({ answers, rich }) => ({ type: "open_text", rubric: filled(rich(answers.join("\n"))) }),
  theory: () => ({ type: "theory" }),
};
