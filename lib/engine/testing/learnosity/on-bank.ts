/* What is left to translate once a Learnosity design meets its bank. */
import type { Fault } from "../checks/fault";
import type { Design } from "../design/native";
import type { TestBank } from "../test-bank";

/** Learnosity names an item by its reference: here its id, or failing that its `reference`. */
export function withItemIds(design: Design, { items }: TestBank): Design {
  if (design.dialect !== "learnosity") return design;
  const ids = new Map(
    items.flatMap(({ id, reference }) => (reference === undefined ? [] : [[reference, id] as const])),
  );
  for (const { id } of items) ids.delete(id);
  const idOf = (reference: string) => ids.get(reference) ?? reference;
  const { form, constraints = {} } = design;
  return {
    ...design,
    form:
      form?.type === "branching"
        ? { ...form, steps: form.steps.map((step) => ("item" in step ? { ...step, item: idOf(step.item) } : step)) }
        : form,
    constraints: { ...constraints, exclude: constraints.exclude?.map(idOf), avoid: constraints.avoid?.map(idOf) },
  };
}

const renamings: [RegExp, string][] = [
  [/\.item$/, ".reference"],
  [/\.(correct|incorrect)$/, ".next.$1"],
  [/\.at_least$/, ".>="],
  [/\.below$/, ".<"],
  [/^(constraints|report\.subscores)$/, "required_tags"],
  [/^constraints\.balance/, "required_tags"],
  [/^form\.by$/, "type"],
  [/^(form|constraints)\./, ""],
  [/^stop\./, "termination_criteria."],
  [/^estimate\.quadrature$/, "eap"],
];

/** Faults with the paths that the author wrote. A blacklist may name tags that no item has: it is often shared. */
export function inOwnWords({ dialect }: Design, faults: Fault[]): Fault[] {
  if (dialect !== "learnosity") return faults;
  return faults
    .filter(({ path }) => path !== "constraints.banned_tags")
    .map(({ path, message }) => ({
      path: renamings.reduce((sofar, [from, to]) => sofar.replace(from, to), path),
      message,
    }));
}
