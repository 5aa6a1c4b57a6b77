import { ID_PATTERN } from "@/lib/catalog/fields";
import { irtSchema } from "@/lib/catalog/irt-schema";
import { describeProblem } from "@/lib/errors";
import { check } from "@/lib/validation";
import { unfit, type Question, type Reading } from "../import/question";
import { KEPT } from "./conventions";
import { numberIn, sortedBy, type CalibratedItem, type FormItem } from "./saved";

/** `StepOrder` may start at 0, 1 or 2, and options that share a category repeat it. */
function parametersOf({ A_GRM, Map: steps }: CalibratedItem, categories: number, { warn }: Reading): Question["irt"] {
  const scored = steps.filter(({ StepOrder }) => Number.isInteger(numberIn(StepOrder)));
  const byStep = new Map(
    sortedBy(scored, (step) => step.StepOrder).map((step) => [step.StepOrder, numberIn(step.Threshold)]),
  );
  const irt = check(irtSchema, { model: "GRM", a: numberIn(A_GRM), b: [...byStep.values()] });
  if (irt.ok && byStep.size === categories - 1) return irt.value;
  const fault = irt.ok
    ? `${byStep.size} thresholds for ${categories} categories`
    : irt.problems.map(describeProblem).join("; ");
  warn(`its calibration cannot be used (${fault}), so it has no parameters`);
  return undefined;
}

/** A rating whose categories are the ranks of its options' values. An option whose value is no number has none. */
export function readItem(item: FormItem, calibrated: CalibratedItem | undefined, reading: Reading): Question {
  const elements = sortedBy(item.Elements, (element) => element.ElementOrder);
  const given = sortedBy(elements.findLast(({ Map }) => Map)?.Map ?? [], (option) => option.Position);
  if (given.length < 2) unfit("it has no options to choose from");
  const values = [...new Set(given.map(({ Value }) => numberIn(Value)).filter(Number.isFinite))].sort((a, b) => a - b);
  const ranks = given.map(({ Value }) => values.indexOf(numberIn(Value)));
  const reversed = ranks.toReversed().every((rank, at) => rank === at);
  const isByPlace = reversed || values.length < 2 || ranks.every((rank, at) => rank === at);
  const options = given.map(({ ItemResponseOID: id, Description }, at) => {
    const rank = ranks[at] ?? -1;
    return {
      id: ID_PATTERN.test(id) ? id : String(at + 1),
      text: reading.markdown(Description, "html"),
      category: isByPlace ? undefined : rank < 0 ? ("none" as const) : rank,
    };
  });
  const texts = elements.filter(({ Map }) => !Map).map(({ Description }) => reading.markdown(Description, "html"));
  const [lowest = 1] = values;
  return {
    item_id: item.ID,
    content: { type: "rating", prompt: texts.filter(Boolean).join("\n\n"), options, reversed: reversed || undefined },
    irt: calibrated && parametersOf(calibrated, values.length, reading),
    attributes: { [KEPT.itemOid]: [item.FormItemOID], ...(lowest !== 1 && { [KEPT.lowestValue]: [String(lowest)] }) },
  };
}
