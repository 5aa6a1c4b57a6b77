/* Changes to a test's draft that reach beyond the field that was touched. */
import type { Preset } from "@/lib/catalog/tests/presets";
import { fieldsOf, textOf, withField } from "../schema-form/schema";

/** A test with nothing in it but a preset, and an id that is not among `taken`. */
export function newDraft({ name, draft }: Preset, taken: readonly unknown[]): Record<string, unknown> {
  const stem = name.toLowerCase().replace(/\W+/g, "-");
  const test_id = [stem, ...taken.map((_, at) => `${stem}-${at + 2}`)].find((id) => !taken.includes(id));
  return { display_name: name, test_id, ...draft };
}

const isEqual = (one: unknown, other: unknown) => JSON.stringify(one) === JSON.stringify(other);

const changedFrom = (before: unknown, now: unknown) =>
  Object.fromEntries(Object.entries(fieldsOf(now)).filter(([name, value]) => !isEqual(value, fieldsOf(before)[name])));

/**
 * The draft with the design of `fresh`, which is a new draft of a preset. Whatever else differs from `untouched`, the new
 * draft that it grew from, is the author's and stays; in a published test, which has none, that is everything.
 */
export function withPreset(
  draft: unknown,
  fresh: Record<string, unknown>,
  untouched?: unknown,
): Record<string, unknown> {
  const ownDelivery = changedFrom(fieldsOf(untouched).delivery, fieldsOf(draft).delivery);
  return {
    ...fresh,
    ...changedFrom(untouched, draft),
    delivery: { ...fieldsOf(fresh.delivery), ...ownDelivery },
    design: fresh.design,
  };
}

/** The kinds of test that end when their own items do. */
const FORMS_OF_SET_LENGTH = ["fixed", "survey", "multistage", "branching"];

const formTypeOf = (draft: unknown) => textOf(fieldsOf(fieldsOf(fieldsOf(draft).design).form).type);

/** Without the rules that end a test by its length or its score. A limit on time stays. */
export function withoutStopRules(draft: unknown): Record<string, unknown> {
  const { design } = fieldsOf(draft);
  const { max_seconds, unreached } = fieldsOf(fieldsOf(design).stop);
  const onTime = max_seconds === undefined ? undefined : withField({ max_seconds }, "unreached", unreached);
  return withField(draft, "design", withField(design, "stop", onTime));
}

/** When the kind of test becomes one of those, the rules for stopping, which are folded out of sight, go with the old kind. */
export function afterEdit(before: unknown, after: unknown): unknown {
  const type = formTypeOf(after);
  return type !== formTypeOf(before) && FORMS_OF_SET_LENGTH.includes(type) ? withoutStopRules(after) : after;
}

/** The average and spread of the draft's scores. A scale of the author's own is taken for T scores until it is whole. */
export function scoreScaleOf(draft: unknown): { mean: number; sd: number } {
  const { type, mean, sd } = fieldsOf(fieldsOf(fieldsOf(fieldsOf(draft).design).report).scale);
  if (type === "linear" && typeof mean === "number" && typeof sd === "number" && sd > 0) return { mean, sd };
  return type === "theta" ? { mean: 0, sd: 1 } : { mean: 50, sd: 10 };
}
