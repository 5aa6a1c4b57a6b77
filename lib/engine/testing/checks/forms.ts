import { sum } from "../../math";
import type { BranchingStep, FormOf, Module } from "../design/forms";
import { activitiesOf, meetsRule } from "../forms/activities";
import { exitsOf } from "../forms/branching";
import { candidatesFor } from "../forms/draw";
import { itemOf, type Test } from "../test";
import { unfilledPosition } from "./content";
import { faultIf, quoted, repeated, type Fault } from "./fault";
import { formMentions, listed } from "./references";

const duplicateNames = (path: string, named: readonly { id: string }[]) =>
  repeated(named.map(({ id }) => id)).flatMap((id) => faultIf(true, path, `two have the name ${quoted(id)}`));

function branchingFaults(steps: readonly BranchingStep[]): Fault[] {
  const byId = new Map(steps.map((step) => [step.id, step]));
  const following = (step: BranchingStep) => Object.values(exitsOf(step)).flatMap((id) => byId.get(id ?? "") ?? []);
  return [
    ...duplicateNames("form.steps", steps),
    ...faultIf(steps[0]?.type === "global_score", "form.steps[0]", "must ask an item, since there is no score yet"),
    ...steps.flatMap((step, at) => {
      const path = `form.steps[${at}]`;
      const reachable = new Set(following(step));
      for (const later of reachable) for (const next of following(later)) reachable.add(next);
      const again = [...reachable].find(
        (later) => "item" in later && "item" in step && later !== step && later.item === step.item,
      );
      return [
        ...Object.entries(exitsOf(step)).flatMap(([field, id]) =>
          faultIf(id !== undefined && !byId.has(id), `${path}.${field}`, `no step is named ${quoted(id ?? "")}`),
        ),
        ...faultIf(reachable.has(step), path, "can lead back to itself"),
        ...faultIf(again, path, `its item would be asked again at ${quoted(again?.id ?? "")}`),
      ];
    }),
  ];
}

const moduleFaults = (path: string, { length = 0, items }: Module) =>
  faultIf(length > items.length, `${path}.length`, `is more than its ${items.length} items`);

function stageFaults({ stages }: FormOf<"multistage">): Fault[] {
  return [
    ...duplicateNames(
      "form.stages",
      stages.flatMap(({ modules }) => modules),
    ),
    ...stages.flatMap(({ modules, cuts }, stage) => [
      ...faultIf(
        cuts && cuts.length !== modules.length - 1,
        `form.stages[${stage}].cuts`,
        `must be ${modules.length - 1}, to divide ${modules.length} modules`,
      ),
      ...modules.flatMap((module, at) => {
        const path = `form.stages[${stage}].modules[${at}]`;
        const unknown = module.next?.filter((id) => !stages[stage + 1]?.modules.some((later) => later.id === id)) ?? [];
        return [
          ...moduleFaults(path, module),
          ...faultIf(unknown.length > 0, `${path}.next`, `the next stage has no ${listed(unknown)}`),
        ];
      }),
    ]),
  ];
}

function activityFaults(test: Test, { by, sequence = [] }: FormOf<"activities">): Fault[] {
  const activities = activitiesOf(test);
  if (activities.length === 0) return faultIf(true, "form.by", `no item has the attribute ${listed(by)}`);
  const at = unfilledPosition(sequence.map((rule) => activities.filter((activity) => meetsRule(test, activity, rule))));
  const unreadable = activities
    .filter(({ length = 1, difficulty }) => !Number.isInteger(length) || length < 1 || !Number.isFinite(difficulty))
    .map(({ id }) => id);
  return [
    ...faultIf(at >= 0, `form.sequence[${at}]`, "no group is left of which every item has these tags"),
    ...faultIf(
      unreadable.length > 0,
      "form.by",
      `in ${listed(unreadable)}, activity_length must be a whole number and activity_difficulty a number`,
    ),
  ];
}

/** Each draw must be sure to find its items, whichever the draws before it took. */
function drawFaults(test: Test, form: FormOf<"fixed">): Fault[] {
  const draws = (form.draw ?? []).map((draw) => ({ ...draw, candidates: new Set(candidatesFor(test, form, draw)) }));
  return draws.flatMap(({ count, candidates }, at) => {
    const mayBeTaken = draws
      .slice(0, at)
      .map((earlier) => Math.min(earlier.count, [...earlier.candidates].filter((item) => candidates.has(item)).length));
    const left = Math.max(0, candidates.size - sum(mayBeTaken));
    return faultIf(count > left, `form.draw[${at}].count`, `is more than the ${left} items that it can draw from`);
  });
}

export function formFaults(test: Test): Fault[] {
  const { form } = test;
  const barred = formMentions(form).flatMap(({ path, ids }) => {
    const found = ids.filter((id) => !test.allowed.has(itemOf(test, id)));
    return faultIf(found.length > 0, path, `${listed(found)} cannot be asked, being seeded or excluded`);
  });
  switch (form.type) {
    case "fixed":
      return [...barred, ...drawFaults(test, form)];
    case "branching":
      return [...barred, ...branchingFaults(form.steps)];
    case "activities":
      return activityFaults(test, form);
    case "multistage":
      return [...barred, ...stageFaults(form)];
    case "testlets":
      return [
        ...barred,
        ...duplicateNames("form.testlets", form.testlets),
        ...form.testlets.flatMap((testlet, at) => moduleFaults(`form.testlets[${at}]`, testlet)),
        ...faultIf(
          form.testlets.every(({ length, items }) => (length ?? items.length) > (test.stop.max_items ?? Infinity)),
          "stop.max_items",
          "is less than any testlet's length",
        ),
      ];
    default:
      return barred;
  }
}
