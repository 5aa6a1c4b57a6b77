import { MOST_DIMENSIONS } from "../names";
import type { CalibrationOptions } from "../options";
import { groupNames, type ResponseData } from "../response-data";
import type { OptionFault } from "../result";
import { hasDimensions, type ItemPlan } from "./item-plan";

/** Options that do not suit the data or each other. */
export function faultsIn(
  data: ResponseData,
  options: CalibrationOptions,
  items: readonly ItemPlan[],
  dimensions: number,
  isJoint: boolean,
): OptionFault[] {
  const { factors, latent, reference_group } = options;
  const faults: OptionFault[] = [];
  const refuse = (isWrong: unknown, path: string, message: string) => isWrong && faults.push({ path, message });

  const known = new Set(data.itemIds);
  const loaded = new Set(Object.values(factors ?? {}).flat());
  for (const id of Object.keys(options.items ?? {}))
    refuse(!known.has(id), `items.${id}`, "the answers have no such item");
  for (const id of loaded) refuse(!known.has(id), "factors", `the answers have no item ${id}`);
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
    refuse(factors ?? options.dimensions, factors ? "factors" : "dimensions", "needs the model M2PL or MGRM");
    return faults;
  }
  refuse(factors && options.dimensions, "dimensions", "give either these or factors");
  refuse(dimensions < 2 || dimensions > MOST_DIMENSIONS, "factors", `there must be from 2 to ${MOST_DIMENSIONS}`);
  refuse(items.length > 0 && items.length < dimensions, "dimensions", "there are more of them than items");
  refuse(latent && latent.type !== "normal", "latent", "must be normal with several dimensions");
  for (const name of ["rescale", "common_slope"] as const) refuse(options[name], name, "is for one dimension");
  refuse((options.scaling ?? 1) !== 1, "scaling", "M2PL and MGRM have no D");
  refuse(b && b.type !== "none", "priors.b", "M2PL and MGRM have an intercept in place of b");
  for (const { id, model, options: own } of items) {
    refuse(!hasDimensions(model), id, `a ${model} item cannot go with M2PL or MGRM items`);
    refuse(factors && !loaded.has(id), id, "it is in none of the factors");
    refuse(!factors && own.fixed, id, "fixed parameters need factors, which say what each dimension is");
  }
  return faults;
}
