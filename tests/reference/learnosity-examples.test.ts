import { parse } from "jsonc-parser";
import { expect, test } from "vitest";
import { designSchema } from "@/lib/engine/testing/design";
import { lacksShared, sharedText } from "../support/shared";

test.skipIf(lacksShared)("every example on the vendor's page of adaptive options is accepted in its place", () => {
  const printed = [...sharedText("specs/learnosity-adaptive-options.txt").matchAll(/^[{[]$.*?^[}\]]/gms)].map(
    ([text]) => parse(text),
  );
  expect(printed).toHaveLength(13);
  const [eap, empirical, lookup, blacklist_tags, seeding, exclude_items, sequence, termination_criteria, ...rest] =
    printed;
  const options = {
    eap,
    "empirical-eap": empirical,
    "score-lookup": lookup,
    blacklist_tags,
    seeding,
    exclude_items,
    sequence,
    termination_criteria,
  };
  const [steps, shapes] = [rest.slice(0, 3), rest.slice(3)];
  for (const required_tags of shapes) {
    for (const type of ["itemadaptive", "branching"])
      expect(designSchema.parse({ type, required_tags, ...options })).toMatchObject({
        stop: { min_items: 20, max_items: 45, max_se: 0.65 },
        estimate: { final: ["ML", "LOOKUP", "EAP"], prior: { mean: -0.25, sd: 0.95 }, empirical_sd: 1 },
        constraints: { required_tags: { subject: ["Math"] }, seeding: { share: 0.1, earliest: 3, latest: 3 } },
      });
    const { form } = designSchema.parse({ type: "itembranching", required_tags, steps });
    expect(form.steps.map(({ type }) => type)).toEqual(["item", "branch", "global_score"]);
  }
});
