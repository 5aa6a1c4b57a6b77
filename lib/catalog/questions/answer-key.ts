import type { Content } from ".";
import type { Blank } from "./cloze";

/** One line of what an author checks a question by. Its `text` is Markdown, unless it is what a learner types. */
export interface KeyLine {
  label?: string;
  text: string;
  isTyped?: boolean;
  /** Its share of the marks, if it is an answer. */
  credit?: number;
  feedback?: string;
}

const within = ({ key, tolerance }: { key: number | string; tolerance?: number }, unit = "") =>
  tolerance && tolerance > 1e100 ? "Any other number" : `${key}${tolerance ? ` ± ${tolerance}` : ""} ${unit}`.trim();

const typed = (text: string, credit = 1, feedback?: string): KeyLine => ({ text, isTyped: true, credit, feedback });

const spare = (texts: readonly string[] = []): KeyLine[] => texts.map((text) => ({ text, credit: 0 }));

/** A right answer that has feedback is listed once. */
const once = (lines: KeyLine[]) => [...new Map(lines.map((line) => [line.text, line])).values()];

export function answerKey(content: Content | Blank): KeyLine[] {
  switch (content.type) {
    case "single_choice":
    case "drop_down":
    case "multiple_choice":
      return content.options.map(({ id, text, credit = 0, feedback }) => ({
        text,
        feedback,
        credit: [content.key].flat().includes(id) ? 1 : Math.max(0, credit),
      }));
    case "true_false":
      return [typed("True", Number(content.key)), typed("False", Number(!content.key))];
    case "short_text":
      return once([
        ...content.key.map((key) => typed(key)),
        ...(content.other_answers ?? []).map(({ key, credit, feedback }) =>
          typed(key, content.key.includes(key) ? 1 : credit, feedback),
        ),
      ]);
    case "numeric":
      return once([
        typed(within(content, content.unit)),
        ...(content.other_answers ?? []).map((other) =>
          typed(within(other, content.unit), other.credit, other.feedback),
        ),
      ]);
    case "slider":
      return [{ ...typed(within(content, content.unit)), label: `From ${content.min} to ${content.max}` }];
    case "matching":
      return [
        ...content.pairs.map(({ text, match }) => ({ text: `${text} → ${match}`, credit: 1 })),
        ...spare(content.distractors),
      ];
    case "ordering":
      return [
        ...content.key.map((text, at) => ({ label: `${at + 1}.`, text, credit: 1 })),
        ...spare(content.distractors),
      ];
    case "cloze":
      return content.blanks.flatMap((blank, at) =>
        answerKey(blank).map((line) => ({ ...line, label: `Blank ${at + 1}` })),
      );
    case "rating":
      return content.options.map(({ text }, at, { length }) => ({
        label: String(content.reversed ? length - at : at + 1),
        text,
      }));
    case "flashcard":
      return [{ label: "Back", text: content.back }];
    case "open_text":
      return content.rubric ? [{ label: "For the marker", text: content.rubric }] : [];
    case "theory":
      return [];
  }
}
