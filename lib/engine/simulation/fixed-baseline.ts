import { dot } from "../math";
import { posterior, weightedSum } from "../scoring/eap";
import type { Design } from "../testing/design";
import { scanForLeaders } from "../testing/select/leaders";
import type { TestItem } from "../testing/test-bank";
import type { Test } from "../testing/test";

/** A strong fixed form to compare a design with: the items most informative over the prior, shared among its scales. */
export function fixedBaseline(test: Test, length: number): Design {
  const { grid } = test.scorer;
  const prior = posterior([], grid);
  const chosen = new Set<TestItem>();
  test.scales.forEach(({ pool, models, index }, at) => {
    const worth = ({ composite, index: item }: TestItem) => {
      if (composite)
        return (
          (composite.slopes[index] ?? 0) ** 2 *
          composite.model.information(dot(composite.slopes, test.joint?.mean ?? []))
        );
      return weightedSum(
        prior,
        grid.theta.map((theta) => models[item]?.information(theta) ?? 0),
      );
    };
    const share = Math.ceil((length - chosen.size) / (test.scales.length - at));
    if (share > 0)
      for (const item of scanForLeaders(pool, (candidate) => !chosen.has(candidate), worth, share)) chosen.add(item);
  });
  const { estimate, report, scales } = test.design;
  return {
    form: { type: "fixed", items: [...chosen].map(({ id }) => id) },
    scales: scales?.map(({ id, name, tags }) => ({ id, name, tags })),
    estimate,
    report,
  };
}
