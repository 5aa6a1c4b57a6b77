/* The part of a question in Moodle XML that its type decides. */
import type { Content, ContentOf } from "@/lib/catalog/questions";
import type { Blank } from "@/lib/catalog/questions/cloze";
import { BLANK } from "@/lib/catalog/questions/cloze";
import { valueOf, type Target } from "@/lib/catalog/questions/numeric/target";
import { soleVariable } from "@/lib/catalog/fields";
import { element, escaped, textElement } from "./xml-text";

export interface Writing {
  /** An element that holds a text of Markdown, with its images. */
  rich: (name: string, markdown: string | undefined, attributes?: Record<string, string>, more?: string) => string;
  /** Set for a calculated question: a variable as a formula in PHP. */
  formulaOf?: (name: string) => string;
}

interface MoodleQuestion {
  type: string;
  parts: string[];
  prompt?: string;
}

const percent = (credit: number) => String(Number((100 * credit).toFixed(5)));

const typedAnswer = (text: string, credit: number, feedback: string | undefined, { rich }: Writing, more = "") =>
  element("answer", textElement(text) + more + rich("feedback", feedback), { fraction: percent(credit) });

const tolerance = (size: number, kind: 1 | 2) =>
  element("tolerance", String(size)) +
  element("tolerancetype", String(kind)) +
  element("correctanswerformat", "1") +
  element("correctanswerlength", "2");

function choice(
  content: ContentOf<"single_choice" | "drop_down" | "multiple_choice">,
  writing: Writing,
): MoodleQuestion {
  const { options, key, shuffle = false } = content;
  const isSeveral = Array.isArray(key);
  const creditOf = (id: string, credit: number | undefined) => {
    if (!isSeveral) return id === key ? 1 : Math.max(0, credit ?? 0);
    return credit ?? (key.includes(id) ? 1 / key.length : -1 / (options.length - key.length));
  };
  const margin = writing.formulaOf ? tolerance(0, 2) : "";
  const answers = options.map(({ id, text, credit, feedback }) =>
    writing.rich(
      "answer",
      text,
      { fraction: percent(creditOf(id, credit)) },
      margin + writing.rich("feedback", feedback),
    ),
  );
  const settings = [
    element("single", String(!isSeveral)),
    element("shuffleanswers", String(Number(shuffle))),
    element("answernumbering", "none"),
  ];
  return { type: writing.formulaOf ? "calculatedmulti" : "multichoice", parts: [...settings, ...answers] };
}

function textAnswers({ key, other_answers = [], wildcards }: Omit<Extract<Blank, { type: "short_text" }>, "type">) {
  const unlisted = key.filter((text) => !other_answers.some((other) => other.key === text));
  const all = [...unlisted.map((text) => ({ key: text, credit: 1, feedback: undefined })), ...other_answers];
  // Moodle takes the first that matches.
  return all
    .map(({ key: text, credit, feedback }) => ({
      text: wildcards ? text : text.replaceAll("*", "\\*"),
      credit: key.includes(text) ? 1 : credit,
      feedback,
    }))
    .sort((a, b) => Number(b.credit === 1) - Number(a.credit === 1));
}

type Numeric = Extract<Blank, { type: "numeric" }>;

const targetsOf = (content: Numeric) => [
  { ...content, credit: 1, feedback: undefined },
  ...(content.other_answers ?? []),
];

/** Half of the last figure stands in for significant figures. */
function marginOf(target: Target, { language, significant_figures }: Numeric): number {
  const size = Math.abs(valueOf(target, language));
  const rounding =
    significant_figures && size ? 0.5 * 10 ** (Math.floor(Math.log10(size)) + 1 - significant_figures) : 0;
  return Math.max(target.tolerance ?? 0, (target.relative_tolerance ?? 0) * size, rounding);
}

function numerical(content: ContentOf<"numeric">, writing: Writing): MoodleQuestion {
  const { formulaOf } = writing;
  const answers = targetsOf(content).map((target) => {
    const name = typeof target.key === "string" ? soleVariable(target.key) : undefined;
    const text = name && formulaOf ? formulaOf(name) : String(valueOf(target, content.language));
    const share = target.relative_tolerance ?? (content.significant_figures && 5 * 10 ** -content.significant_figures);
    const calculated = share ? tolerance(share, 1) : tolerance(target.tolerance ?? 0, 2);
    const margin = formulaOf ? calculated : element("tolerance", String(marginOf(target, content)));
    return typedAnswer(text, target.credit, target.feedback, writing, margin);
  });
  const unit =
    content.unit && element("unit", element("multiplier", "1") + element("unit_name", escaped(content.unit)));
  return { type: formulaOf ? "calculated" : "numerical", parts: [...answers, unit ? element("units", unit) : ""] };
}

const inBraces = (text: string) => text.replace(/[}#~/"\\]/g, "\\$&");

function embedded(blank: Blank, language: string | undefined): string | undefined {
  const written = (kind: string, answers: { text: string; credit: number; feedback?: string }[]) => {
    const entries = answers.map(
      ({ text, credit, feedback }) =>
        `%${Math.round(100 * credit)}%${inBraces(text)}${feedback ? `#${inBraces(feedback)}` : ""}`,
    );
    return `{${Math.max(1, Math.round(blank.weight ?? 1))}:${kind}:${entries.join("~")}}`;
  };
  switch (blank.type) {
    case "short_text":
      return written(blank.case_sensitive ? "SHORTANSWER_C" : "SHORTANSWER", textAnswers(blank));
    case "numeric": {
      const own = { language, ...blank };
      return written(
        "NUMERICAL",
        targetsOf(own).map((target) => ({
          ...target,
          text: `${valueOf(target, own.language)}:${marginOf(target, own)}`,
        })),
      );
    }
    case "drop_down":
      return written(
        blank.shuffle ? "MULTICHOICE_S" : "MULTICHOICE",
        blank.options.map(({ id, credit = 0, ...option }) => ({
          ...option,
          credit: id === blank.key ? 1 : Math.max(0, credit),
        })),
      );
    default:
      return undefined;
  }
}

function cloze({ prompt, blanks, language }: ContentOf<"cloze">): MoodleQuestion | undefined {
  const written = blanks.map((blank) => embedded(blank, language));
  if (written.includes(undefined)) return undefined;
  const unplaced = new Set(written.keys());
  const text = prompt.replace(BLANK, (marker, number: string) =>
    unplaced.delete(Number(number) - 1) ? (written[Number(number) - 1] ?? "") : marker,
  );
  return { type: "cloze", parts: [], prompt: [text, ...[...unplaced].map((at) => written[at])].join("\n\n") };
}

/** Nothing for a type that Moodle does not have. */
export function moodleQuestion(content: Content, writing: Writing): MoodleQuestion | undefined {
  const { rich } = writing;
  switch (content.type) {
    case "single_choice":
    case "drop_down":
    case "multiple_choice":
      return choice(content, writing);
    case "true_false":
      return {
        type: "truefalse",
        parts: [true, false].map((is) =>
          typedAnswer(
            String(is),
            Number(is === content.key),
            content.feedback?.[is === content.key ? "right" : "wrong"],
            writing,
          ),
        ),
      };
    case "short_text": {
      const answers = textAnswers(content).map(({ text, credit, feedback }) =>
        typedAnswer(text, credit, feedback, writing),
      );
      return {
        type: "shortanswer",
        parts: [element("usecase", String(Number(content.case_sensitive ?? false))), ...answers],
      };
    }
    case "numeric":
      return numerical(content, writing);
    case "matching": {
      const pairs = [...content.pairs, ...(content.distractors ?? []).map((match) => ({ text: "", match }))];
      const parts = pairs.map(({ text, match }) =>
        rich("subquestion", text, {}, element("answer", textElement(match))),
      );
      return { type: "matching", parts: [element("shuffleanswers", "1"), ...parts] };
    }
    case "ordering": {
      const grading = element("gradingtype", content.all_or_nothing ? "ALL_OR_NOTHING" : "ABSOLUTE_POSITION");
      const answers = content.key.map((text, at) => rich("answer", text, { fraction: String(at + 1) }));
      return { type: "ordering", parts: [element("selecttype", "ALL"), grading, ...answers] };
    }
    case "cloze":
      return cloze(content);
    case "open_text":
      return { type: "essay", parts: [element("responseformat", "plain"), rich("graderinfo", content.rubric)] };
    case "theory":
      return { type: "description", parts: [] };
    default:
      return undefined;
  }
}
