import { MOST_DIMENSIONS, MOST_FACTORS } from "../names";
import type { CalibrationOptions } from "../options";
import { groupNames, type ResponseData } from "../response-data";
import type { OptionFault } from "../result";
import { hasDimensions, type ItemPlan } from "./item-plan";
import { isJointlyFitted, type Structure } from "./structure";

/** Options that do not suit the data or each other. */
export function faultsIn(
  data: ResponseData,
  options: CalibrationOptions,
  items: readonly ItemPlan[],
  { names, members, specific }: Structure,
  isJoint: boolean,
): OptionFault[] {
  const { factors, testlets, correlated, latent, reference_group } = options;
  const faults: OptionFault[] = [];
  const refuse = (isWrong: unknown, path: string, message: string) => isWrong && faults.push({ path, message });

  const known = new Set(data.itemIds);
  const loaded = new Set(Object.values(factors ?? {}).flat());
  for (const id of Object.keys(options.items ?? {}))
    refuse(!known.has(id), `items.${id}`, "the answers have no such item");
  const lists = {
    factors: loaded,
    testlets: Object.values(testlets ?? {}).flat(),
    equal: options.equal?.flatMap((own) => own.items) ?? [],
  };
  for (const [path, ids] of Object.entries(lists))
    for (const id of ids) refuse(!known.has(id), path, `the answers have no item ${id}`);
  refuse(
    options.rotation && (!isJoint || members),
    "rotation",
    "is for dimensions that are explored: give dimensions, and no factors",
  );
  refuse(correlated !== undefined && !factors, "correlated", "needs factors");
  for (const name of Array.isArray(correlated) && factors ? correlated : [])
    refuse(!names.includes(name), "correlated", `there is no factor ${name}`);
  refuse(
    latent?.type === "histogram" && options.quadrature?.rule === "gauss_hermite",
    "quadrature.rule",
    "a histogram needs evenly spaced points",
  );
  const groups = groupNames(data);
  refuse(
    reference_group !== undefined && !groups.includes(reference_group),
    "reference_group",
    `must be one of: ${groups.slice(0, 20).join(", ")}`,
  );
  const { b, intercept, c, logit_c } = options.priors ?? {};
  refuse(b && intercept, "priors", "give one on b or one on the intercept, not both");
  refuse(c && logit_c, "priors", "give one on c or one on its logit, not both");

  if (!isJoint) {
    const path = factors ? "factors" : testlets ? "testlets" : "dimensions";
    refuse(
      isJointlyFitted(options),
      path,
      "needs the model 2PL, 3PL, GRM or GPCM, or its form with several dimensions",
    );
    return faults;
  }
  refuse(factors && options.dimensions, "dimensions", "give either these or factors");
  refuse(testlets && (factors ?? options.dimensions), "testlets", "cannot go with factors or dimensions");
  refuse(new Set(lists.testlets).size < lists.testlets.length, "testlets", "an item may be in one of them at most");
  const dimensions = names.length;
  refuse(
    dimensions < 2 || dimensions > MOST_FACTORS || dimensions - specific.length > MOST_DIMENSIONS,
    testlets ? "testlets" : "factors",
    `there must be from 2 to ${MOST_DIMENSIONS} dimensions; or up to ${MOST_FACTORS} if the rest are uncorrelated and share no items`,
  );
  refuse(items.length > 0 && items.length < dimensions, "dimensions", "there are more of them than items");
  refuse(latent && latent.type !== "normal", "latent", "must be normal with several dimensions");
  for (const name of ["rescale", "common_slope"] as const) refuse(options[name], name, "is for one dimension");
  refuse((options.scaling ?? 1) !== 1, "scaling", "a model of several dimensions has no D");
  refuse(b && b.type !== "none", "priors.b", "a model of several dimensions has an intercept in place of b");
  for (const { id, model, options: own } of items) {
    refuse(!hasDimensions(model), id, `a ${model} item cannot go with items of several dimensions`);
    refuse(factors && !loaded.has(id), id, "it is in none of the factors");
    refuse(!members && own.fixed, id, "fixed parameters need factors, which say what each dimension is");
  }
  return faults;
}
