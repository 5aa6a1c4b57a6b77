/* Takes in what readers find, a question at a time, so that one bad question costs only itself. */
import { markdownOf } from "@/lib/catalog/questions";
import { catalogSchema, itemSchema } from "@/lib/catalog/schema";
import { publishingProblems } from "@/lib/catalog/variables/try-variants";
import { problem, describeProblem } from "@/lib/errors";
import { check, quote } from "@/lib/validation";
import type { Image } from "../images";
import { limits, tooMany } from "../limits";
import { hasUnboundedTex, textFault } from "../markdown";
import type { Detail } from "./details";
import type { KeyStyle } from "./key-styles";
import { Unfit, unfit, type FindFile, type Intake, type Question, type Reading } from "./question";
import { adoptImage } from "./text/find-image";
import { importText, withoutTags } from "./text/markdown";

/** Something to tell the author, and where in the file: a line or a row. */
export interface Remark {
  where: string;
  message: string;
}

/** The file's answers can be read in more than one way. This is the first question for which that matters. */
export interface KeyDoubt {
  question: string;
  answer: string;
  /** The key that each way gives it. The first is taken, unless the author chooses. */
  readings: { style: KeyStyle; key: string }[];
}

export interface Found {
  where: string;
  question: Question;
  isContentGuessed: boolean;
  unspoken: readonly Detail[];
  warnings: string[];
}

export interface Collection {
  found: Found[];
  /** One for each question that is not imported. */
  problems: Remark[];
  /** On the file as a whole. */
  warnings: Remark[];
  /** Whether a sheet or a file was left out. */
  hasUnread?: boolean;
  images: Map<string, Image>;
  frame: { where: string; json: string }[];
  title?: string;
  languages: string[];
  keyDoubt?: KeyDoubt;
  announced: number;
  onQuestion?: (count: number, announced: number) => void;
}

export const emptyCollection = (onQuestion?: Collection["onQuestion"]): Collection => ({
  onQuestion,
  announced: 0,
  found: [],
  problems: [],
  warnings: [],
  images: new Map(),
  frame: [],
  languages: [],
});

export const notImported = (name: string, reason: string): string =>
  `${name ? quote(name.replace(/\s+/g, " ")) : "This question"} is not imported: ${reason}`;

/** `languages` are those kept so far in the file, so that all of its questions come in the same one. */
export function readingInto(
  images: Collection["images"],
  inPackage: FindFile,
  warn: Reading["warn"],
  languages: string[] = [],
): Reading {
  function chooseLanguage(offered: string[]): string | undefined {
    const kept = languages.find((language) => offered.includes(language)) ?? offered[0];
    if (kept === undefined || offered.length < 2) return kept;
    if (!languages.includes(kept)) languages.push(kept);
    warn(`it is written in several languages, and only ${quote(kept)} is kept`);
    return kept;
  }
  return {
    warn,
    guessContent: () => undefined,
    markdown: (text, format, find) =>
      importText(text, format, {
        warn,
        chooseLanguage,
        image(source, alt) {
          const address = adoptImage(source, (path) => find?.(path) ?? inPackage(path), images, warn);
          if (address && !alt) warn("an image has no description for learners who cannot see it");
          return address;
        },
      }),
  };
}

export const textWarnings = ({ content }: Question): string[] =>
  (content ? markdownOf(content) : []).flatMap(([, text]) => textFault(text) ?? []);

/** The question as JSON would have it, if it makes a valid item. */
function checked(given: Question): Question {
  const question = JSON.parse(JSON.stringify(given)) as Question;
  if (question.content?.prompt === "") unfit("it has no text");
  question.scorable ??= question.content?.type !== "theory";
  const item = check(itemSchema, { display_name: "", ...question, item_id: "any" });
  if (!catalogSchema.shape.scaling.safeParse(question.scaling).success)
    unfit("its scaling must be a number from 0.1 to 10");
  if (!item.ok) unfit(item.problems.map(describeProblem).join("; ").replaceAll("content.", ""));
  // What a comma means waits for the course's language.
  const faults = item.value.content
    ? publishingProblems(item.value.content, undefined).filter(({ code }) => code !== "ambiguous_key")
    : [];
  if (faults.length > 0) unfit(faults.map(describeProblem).join("; "));
  if (question.content && markdownOf(question.content).some(([, text]) => hasUnboundedTex(text)))
    unfit(`it ${problem("", "tex_unbounded").message}`);
  return question;
}

/** `place` goes before each line or row, to name a file within a package. */
export function intakeFor(collection: Collection, subject: string, place: string, inPackage: FindFile): Intake {
  let unspoken: readonly Detail[] = [];
  return {
    announce(count) {
      if ((collection.announced += count) > limits.questions) throw tooMany(subject, limits.questions, "questions");
    },
    add(at, name, read) {
      const where = place + at;
      const warnings = new Set<string>();
      const count = collection.found.length + collection.problems.length + 1;
      if (count > limits.questions) throw tooMany(subject, limits.questions, "questions");
      collection.onQuestion?.(count, collection.announced);
      let isContentGuessed = false;
      const reading = readingInto(
        collection.images,
        inPackage,
        (message) => warnings.add(message),
        collection.languages,
      );
      try {
        const question = checked(read({ ...reading, guessContent: () => (isContentGuessed = true) }));
        for (const fault of textWarnings(question)) warnings.add(fault);
        collection.found.push({ where, question, isContentGuessed, unspoken, warnings: [...warnings] });
      } catch (error) {
        if (!(error instanceof Unfit)) throw error;
        collection.problems.push({ where, message: notImported(name, error.message) });
      }
    },
    warn: (at, message) => collection.warnings.push({ where: place + at, message }),
    leaveOut(at, message) {
      collection.hasUnread = true;
      collection.warnings.push({ where: (place + at).replace(/, $/, ""), message });
    },
    doubtKeys(doubt) {
      if (!doubt || collection.keyDoubt) return;
      const { question, answers, options } = doubt.row;
      collection.keyDoubt = {
        question: withoutTags(question).slice(0, 300),
        answer: answers.join(", "),
        readings: doubt.readings.map(({ style, places }) => ({
          style,
          key: places.map((at) => withoutTags(options[at] ?? "").slice(0, 300)).join(" + "),
        })),
      };
    },
    lacks: (details) => (unspoken = details),
    title: (name) => (collection.title ||= name?.trim()),
    frame: (at, json) => collection.frame.push({ where: place + at, json }),
  };
}
