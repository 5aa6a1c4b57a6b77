import type { Design } from "../design";
import type { Form } from "../design/forms";
import { quoted, type Fault } from "./fault";

export interface Mention {
  path: string;
  ids: readonly string[];
}

/** The items that a form gives by name. */
export function formMentions(form: Form | undefined): Mention[] {
  switch (form?.type) {
    case "fixed":
    case "survey":
      return [{ path: "form.items", ids: form.items ?? [] }];
    case "testlets":
      return form.testlets.map(({ items }, at) => ({ path: `form.testlets[${at}].items`, ids: items }));
    case "multistage":
      return form.stages.flatMap(({ modules }, stage) =>
        modules.map(({ items }, at) => ({ path: `form.stages[${stage}].modules[${at}].items`, ids: items })),
      );
    case "branching":
      return form.steps.flatMap((step, at) =>
        "item" in step ? { path: `form.steps[${at}].item`, ids: [step.item] } : [],
      );
    default:
      return [];
  }
}

const SHOWN = 5;

export function listed(ids: readonly string[]): string {
  return ids.slice(0, SHOWN).map(quoted).join(", ") + (ids.length > SHOWN ? ` and ${ids.length - SHOWN} more` : "");
}

/** Exclusions and exposure parameters may name items that have left the bank; nothing depends on those being there. */
export function unknownItems({ form, start, constraints = {} }: Design, known: ReadonlySet<string>): Fault[] {
  const mentions: Mention[] = [
    ...formMentions(form),
    { path: "start.items", ids: start?.items ?? [] },
    ...(constraints.enemies ?? []).map((ids, at) => ({ path: `constraints.enemies[${at}]`, ids })),
    ...(constraints.testlets ?? []).map(({ items }, at) => ({ path: `constraints.testlets[${at}].items`, ids: items })),
    ...(constraints.shadow ?? []).map(({ coefficients = {} }, at) => ({
      path: `constraints.shadow[${at}].coefficients`,
      ids: Object.keys(coefficients),
    })),
  ];
  return mentions.flatMap(({ path, ids }) => {
    const missing = ids.filter((id) => !known.has(id));
    return missing.length > 0 ? { path, message: `the test's items do not include ${listed(missing)}` } : [];
  });
}
