import { allBut } from "../details";
import type { Format } from "../source";
import { linesOf } from "./line";
import { areQuestions, readWritten } from "./questions";

const read: Format["read"] = ({ text }, intake, { keys }) =>
  readWritten({ lines: linesOf(text), unit: "line" }, intake, keys);

/** A question, options that begin `A.` or `A)`, and a line `ANSWER: A`. */
export const aiken: Format = {
  name: "Aiken",
  lacks: allBut(),
  matches: ({ text }) => /^[ \t]*(CORRECT )?ANSWER[ \t]*:/im.test(text) && /^[ \t]*\(?\p{L}[.)]/mu.test(text),
  read,
};

const OPENING_CHARACTERS = 200_000;

export const writtenText: Format = {
  name: "Text",
  lacks: allBut(),
  matches: ({ text }) => areQuestions(linesOf(text.slice(0, OPENING_CHARACTERS))),
  read,
};

const TERM_AND_DEFINITION = /^([^\t]{1,200}?) [-–—=] (.+)$/;

/** Quizlet's export with a dash between the sides. With a tab or a comma, it is a table. */
export const dashedCards: Format = {
  name: "Cards",
  lacks: allBut(),
  matches({ text }) {
    const lines = linesOf(text.slice(0, OPENING_CHARACTERS));
    const cards = lines.filter((line) => TERM_AND_DEFINITION.test(line.text) && !/^[^ ]*[,;|]\S|\t/.test(line.text));
    return cards.length > 1 && cards.length >= 0.9 * lines.length;
  },
  read({ text }, intake) {
    const lines = linesOf(text);
    intake.announce(lines.length);
    for (const line of lines) {
      const [, front, back = ""] = TERM_AND_DEFINITION.exec(line.text) ?? [];
      if (!front) intake.leaveOut(`line ${line.at}`, "it has no dash between two sides, and is left out");
      else
        intake.add(`line ${line.at}`, front, ({ markdown }) => ({
          content: { type: "flashcard", prompt: markdown(front, "plain"), back: markdown(back, "plain") },
        }));
    }
  },
};
