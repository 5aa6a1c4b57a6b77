import { readBoxNumber } from "@/lib/catalog/box-number";
import { textOf } from "./forms";

const POINTS_FIELD = "points.";

/** The quiz that the studio's form describes, not yet checked. Its fields are named by their paths in the quiz. */
export function quizOfForm(form: FormData): unknown {
  const number = (name: string, isWhole = false) => readBoxNumber(textOf(form, name), { isWhole });
  const list = (name: string) => (textOf(form, name) ? textOf(form, name).split(" ") : undefined);
  const isDrawn = form.has("draw.count");
  const pointsFields = [...form.keys()].filter((name) => name.startsWith(POINTS_FIELD) && textOf(form, name).trim());
  return {
    display_name: textOf(form, "display_name"),
    item_ids: isDrawn ? undefined : list("item_ids"),
    draw: isDrawn ? { count: number("draw.count", true), topic_ids: list("draw.topic_ids") } : undefined,
    points: Object.fromEntries(pointsFields.map((name) => [name.slice(POINTS_FIELD.length), number(name)])),
    default_points: number("default_points"),
    pass_percent: readBoxNumber(textOf(form, "pass_percent").replace(/%\s*$/, "")),
    minutes: number("minutes"),
    max_attempts: number("max_attempts", true) ?? 0,
    shuffle: form.has("shuffle"),
    feedback: textOf(form, "feedback"),
    access: textOf(form, "access"),
    keep_from_lessons: form.has("keep_from_lessons"),
  };
}
