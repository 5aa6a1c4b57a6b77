/* One handler for each type of question in a spreadsheet. */
import type { ContentType } from "@/lib/catalog/questions";
import type { Blank } from "@/lib/catalog/questions/cloze";
import { quote } from "@/lib/validation";
import { clozeOf, matchingOf, orderingOf } from "../answers/arranged";
import { oneOf, ratingOf, severalOf, trueOrFalse } from "../answers/choice";
import { numberIn, typedText } from "../answers/typed";
import { filled, unfit, type Body } from "../question";
import { alternatives, ARROW, isNumber, isVerdict, isYes, numeric, withPoint, type Cells } from "./cells";
import { looseVerdictIn } from "../vocabulary";
import type { Role } from "./roles";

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

/** Some quiz tools list the accepted answers as options, with or without a letter that names one. */
function acceptedTexts(cells: Cells): string[] {
  const { answers, options } = cells;
  if (answers.length === 0) return filled(options) ?? [answerOf(cells)];
  const isLetter = options.length > 0 && answers.every((answer) => /^[A-J]$/.test(answer) && !options.includes(answer));
  return isLetter ? cells.keys().map((at) => options[at] ?? "") : answers;
}

/** Its answer is a word for true or false, or names an option that is one. */
function statement(cells: Cells): Body {
  const { options, answers } = cells;
  const isNamed = options.length > 0 && !isVerdict(answers[0] ?? "") && !/^[tf]$/i.test(answers[0] ?? "");
  const answer = isNamed ? (options[cells.keys()[0] ?? -1] ?? "") : answerOf(cells);
  const key = looseVerdictIn(answer);
  if (key === undefined && isNamed) return single("single_choice", cells);
  if (key === undefined) unfit(`its answer ${quote(answer)} is neither true nor false`);
  const verdicts = options.length > 0 ? options.map(looseVerdictIn) : [true, false];
  return trueOrFalse(key, cells.feedback(verdicts.indexOf(key)), cells.feedback(verdicts.indexOf(!key)));
}

export const rowTypes = {
  single_choice: (cells) => single("single_choice", cells),
  drop_down: (cells) => single("drop_down", cells),
  multiple_choice: (cells) => severalOf(answersOf(cells), { shuffle: shuffles(cells) }),
  true_false: statement,
  numeric(cells) {
    const [first, ...others] = alternatives([answerOf(cells), ...cells.answers.slice(1)]).map((cell) =>
      numeric(cell, cells, cells.cell("tolerance")),
    );
    const other_answers = filled(others.map(({ key, tolerance }) => ({ key, tolerance, credit: 1 })));
    return { ...(first ?? unfit("it has no answer")), unit: filled(cells.cell("unit")) ?? first?.unit, other_answers };
  },
  short_text: (cells) =>
    typedText(
      alternatives(acceptedTexts(cells)).map((text) => ({
        text,
        credit: 1,
      })),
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
    const optional = (role: Role) => (cells.cell(role) ? numberIn(withPoint(cells.cell(role), cells)) : undefined);
    const min = optional("min") ?? unfit("it has no min");
    const max = optional("max") ?? unfit("it has no max");
    return {
      type: "slider",
      min,
      max,
      step: optional("step"),
      key: numberIn(withPoint(answerOf(cells), cells)),
      tolerance: optional("tolerance"),
      unit: filled(cells.cell("unit")),
    };
  },
  expression: (cells) => ({ type: "expression", key: answerOf(cells) }),
  flashcard: (cells) => ({ type: "flashcard", back: cells.rich(answerOf(cells)) }),
  open_text: ({ answers, rich }) => ({ type: "open_text", rubric: filled(rich(answers.join("\n"))) }),
  theory: () => ({ type: "theory" }),
} satisfies Partial<Record<ContentType, (cells: Cells) => Body>>;

/** The types that a spreadsheet has columns for. An export keeps any other whole, in a column of its own. */
export type RowType = keyof typeof rowTypes;
