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
export function adviceOn({ path, message, code }: Problem): string {
  if (code === "key_not_an_option") return "must be chosen";
  if (path.endsWith("key") && (code === "required" || code === "empty")) return "must be given";
  return code === "not_a_number_key" ? "must be a number, or a fraction such as 2/3" : message;
}

export const describe = (problem: Problem): string => `${placeOf(problem.path)}: ${adviceOn(problem)}`;
