import { stepIntercepts, type CompositeModel } from "../irt/item-model";
import { cachedBy } from "../math";
import { JointLayout, type ItemForm, type NormalPopulation } from "./layout";
import { specificDimensions } from "./tiers";

const describe = cachedBy(({ parameters, model }: CompositeModel): ItemForm & { values: number[] } => {
  const dimensions = [...parameters.a.keys()].filter((at) => parameters.a[at] !== 0);
  const guessing = parameters.model === "M3PL" ? [parameters.c] : [];
  return {
    family: parameters.model === "M3PL" ? "guessing" : parameters.model === "MGPCM" ? "partialCredit" : "graded",
    categories: model.categories,
    dimensions,
    values: [...parameters.a.filter((slope) => slope !== 0), ...stepIntercepts(parameters), ...guessing],
  };
});

/** Items whose parameters are known, and one population, as the kernel takes them. */
export function layOut(
  items: readonly CompositeModel[],
  population: NormalPopulation,
): { layout: JointLayout; table: Float64Array } {
  const { covariance } = population;
  const forms = items.map(describe);
  const specific = specificDimensions(
    forms.map(({ dimensions }) => dimensions),
    covariance.length,
    (dimension) => covariance.every((row, at) => at === dimension || row[dimension] === 0),
  );
  const layout = new JointLayout(forms, covariance.length, specific);
  const table = layout.newTable();
  layout.writeGroup(table, 0, population);
  forms.forEach(({ values }, at) => layout.writeItem(table, at, values));
  return { layout, table };
}
