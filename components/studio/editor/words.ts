import { capitalised } from "@/components/ui/words";
import type { Problem } from "@/lib/errors";
import { fieldName } from "../field-words";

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
