/* Blackboard's upload format: a line for each question, with its type, its text and its answers between tabs. */
import { splitRows } from "../grids";
import { quote } from "@/lib/validation";
import { clozeOf, matchingOf, orderingOf } from "./answers/arranged";
import { oneOf, ratingOf, severalOf, trueOrFalse } from "./answers/choice";
import { withPlainKeys } from "./answers/plain-keys";
import { targetIn, typedNumber, typedText } from "./answers/typed";
import { allBut } from "./details";
import { filled, unfit, type Answer, type Body, type Reading } from "./question";
import type { Format } from "./source";
import { scales } from "./table/roles";
import { blankAt } from "./text/blank";
import { areTagsMeant } from "./text/markdown";
import { looseVerdictIn } from "./vocabulary";

interface Entry {
  /** A handler that finds blanks in it marks their places here. */
  stem: string;
  fields: string[];
  rich: (text: string) => string;
  reading: Reading;
}

const inPairs = (fields: readonly string[]) =>
  fields.flatMap((first, at) => (at % 2 === 0 ? { first, second: fields[at + 1] ?? "" } : []));

const optionsOf = ({ fields, rich }: Entry): Answer[] =>
  inPairs(fields).map(({ first, second }) => ({
    text: rich(first),
    credit: /^(in)?correct$/i.test(second)
      ? Number(/^c/i.test(second))
      : unfit(`its option ${quote(first)} is followed by ${quote(second)}, and not by correct or incorrect`),
  }));

const accepted = (texts: readonly string[], reading: Reading) =>
  typedText(
    texts.map((text) => ({ text, credit: 1 })),
    reading,
  );

/** Lists with an empty field between them. */
const groupsOf = (fields: readonly string[]) =>
  fields
    .join("\t")
    .split(/\t{2,}/)
    .map((group) => group.split("\t"));

function placeBlank(entry: Entry, name: string, number: number): void {
  if (!entry.stem.includes(`[${name}]`)) unfit(`its text has no blank [${name}]`);
  entry.stem = entry.stem.replace(`[${name}]`, blankAt(number));
}

function namedBlanks(entry: Entry): Body {
  const blanks = groupsOf(entry.fields).map(([name = "", ...answers], at) => {
    placeBlank(entry, name, at + 1);
    return { blank: accepted(answers, entry.reading) };
  });
  return clozeOf(blanks);
}

/** Each choice is followed by the names of the blanks that it fills. */
function jumbledSentence(entry: Entry): Body {
  const choices = groupsOf(entry.fields).map(([text = "", ...names]) => ({ text: entry.rich(text), names }));
  const blanks = [...new Set(choices.flatMap(({ names }) => names))].map((name, at) => {
    placeBlank(entry, name, at + 1);
    const answers = choices.map(({ text, names }) => ({ text, credit: Number(names.includes(name)) }));
    return { blank: oneOf("drop_down", answers, entry.reading, true) };
  });
  return clozeOf(blanks);
}

function oneOption(entry: Entry): Body {
  const options = optionsOf(entry);
  if (options.filter(({ credit }) => credit > 0).length > 1) unfit("it takes one answer, but several are correct");
  return oneOf("single_choice", options, entry.reading);
}

const essay = ({ fields, rich }: Entry): Body => ({ type: "open_text", rubric: filled(rich(fields.join("\n"))) });

const types = new Map<string, (entry: Entry) => Body>([
  ["MC", oneOption],
  ["MA", (entry) => severalOf(optionsOf(entry))],
  [
    "TF",
    ({ fields: [key = ""] }) =>
      trueOrFalse(looseVerdictIn(key) ?? unfit(`its answer ${quote(key)} is neither true nor false`)),
  ],
  ["ESS", essay],
  ["SR", essay],
  ["ORD", ({ fields, rich }) => orderingOf(fields.map(rich))],
  [
    "MAT",
    ({ fields, rich }) =>
      matchingOf(inPairs(fields).map(({ first, second }) => ({ text: rich(first), match: rich(second) }))),
  ],
  ["FIB", ({ fields, reading }) => accepted(fields, reading)],
  ["FIB_PLUS", namedBlanks],
  ["JUMBLED_SENTENCE", jumbledSentence],
  ["NUM", ({ fields, reading }) => typedNumber([{ ...targetIn(fields.slice(0, 2).join(":")), credit: 1 }], reading)],
  ["OP", ({ fields, rich }) => ratingOf((filled(fields) ?? scales[5] ?? []).map(rich))],
  ["FIL", () => unfit("Ogive has no question that is answered with a file")],
  ["QUIZ_BOWL", () => unfit("Ogive has no question that is answered with a question")],
]);

export const blackboard: Format = {
  name: "Blackboard",
  lacks: allBut(),
  matches({ text }) {
    const codes = text
      .trimStart()
      .split("\n", 30)
      .flatMap((line) => /^"?(\w+)"?\t/.exec(line)?.[1] ?? []);
    const isCode = (code = "") => types.has(code.toUpperCase());
    return isCode(codes[0]) && codes.filter(isCode).length > 0.7 * codes.length;
  },
  read({ text, subject }, intake) {
    const rows = splitRows(text, "\t", 0, subject).filter(({ cells }) => cells.some(Boolean));
    intake.announce(rows.length);
    for (const { line, cells } of rows) {
      const [code = "", stem = "", ...fields] = cells.slice(0, cells.findLastIndex(Boolean) + 1);
      intake.add(`line ${line}`, stem || code, (reading) => {
        const handler = types.get(code.toUpperCase()) ?? unfit(`Blackboard has no question of the type ${quote(code)}`);
        const format = areTagsMeant(fields) ? "plain" : "auto";
        const entry = { stem, fields, rich: (own: string) => reading.markdown(own, format), reading };
        const body = handler(entry);
        return { content: withPlainKeys({ ...body, prompt: entry.rich(entry.stem) }, reading) };
      });
    }
  },
};
