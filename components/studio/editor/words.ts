import { capitalised } from "@/components/ui/words";
import type { ContentType } from "@/lib/catalog/questions";
import type { CatalogItem } from "@/lib/catalog/schema";
import type { Problem } from "@/lib/errors";
import { fieldName } from "../field-words";

export const typeWords: Record<ContentType, { name: string; about: string }> = {
  single_choice: { name: "Single choice", about: "Pick one option" },
  multiple_choice: { name: "Multiple choice", about: "Tick all that apply" },
  true_false: { name: "True or false", about: "Judge a statement" },
  drop_down: { name: "Drop-down", about: "Pick from a long list" },
  short_text: { name: "Short text", about: "Type a word or phrase" },
  numeric: { name: "Number", about: "Type a number or fraction" },
  cloze: { name: "Cloze", about: "Fill blanks in a text" },
  matching: { name: "Matching", about: "Pair things up" },
  ordering: { name: "Ordering", about: "Put things in order" },
  slider: { name: "Slider", about: "Estimate on a scale" },
  flashcard: { name: "Flashcard", about: "Recall, then self-grade" },
  open_text: { name: "Open text", about: "Write; you mark it" },
  rating: { name: "Rating scale", about: "For questionnaires" },
  theory: { name: "Theory card", about: "Read before questions" },
};

export const contentTypes = Object.keys(typeWords) as ContentType[];

export const typeOf = ({ content }: CatalogItem): string =>
  content && Object.hasOwn(typeWords, content.type) ? typeWords[content.type].name : "No content";

const rowNames: Record<string, string> = {
  options: "option",
  hints: "hint",
  blanks: "blank",
  pairs: "pair",
  key: "answer",
  distractors: "extra choice",
  other_answers: "other answer",
  prerequisite_topic_refs: "prerequisite",
};

/** `content.options[1].text` as "Option 2". */
function placeOf(path: string): string {
  const steps = path.split(".").filter((step) => step !== "content" && step !== "text");
  const words = steps.map((step) => {
    const [, list = "", at] = /^(\w+)\[(\d+)\]$/.exec(step) ?? [];
    return at ? `${rowNames[list] ?? list} ${Number(at) + 1}` : fieldName(step);
  });
  return capitalised(words.join(", ") || "the item");
}

/** The catalog's messages speak of JSON, which a form's author does not see. */
export function adviceOn({ path, message }: Problem): string {
  if (path.endsWith("key") && message.includes("is not the id of an option")) return "must be chosen";
  if (path.endsWith("key") && ["is required", "must not be empty"].includes(message)) return "must be given";
  return message.replace(' in quotes such as "2/3"', " such as 2/3");
}

export const describe = (problem: Problem): string => `${placeOf(problem.path)}: ${adviceOn(problem)}`;
