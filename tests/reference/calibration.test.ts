import { describe, expect, test } from "vitest";
import { fitted, gap } from "../support/calibration";
import { calibrationFiles, dataFor } from "../support/calibration-files";
import { lacksShared, sharedJson } from "../support/shared";

function optionsFor(file, fit, itemIds) {
  const { logitC, ...priors } = fit.priors ?? {};
  const options = { default_priors: false, priors: { ...priors, logit_c: logitC } };
  const loadedOn = (dimension) => itemIds.filter((_, at) => fit.freeSlopes[at][dimension]);
  if (!fit.itemModels)
    return { ...options, model: "M2PL", factors: fit.freeSlopes && { F1: loadedOn(0), F2: loadedOn(1) } };
  const items = itemIds.map((id, at) => {
    const start = file.anchors?.find((anchor) => anchor.id === id);
    return [
      id,
      { model: fit.itemModels[at], start, fixed: Boolean(start), by_group: fit.itemsFreeBetweenGroups?.includes(id) },
    ];
  });
  const latent = fit.name === "empirical-histogram" ? { type: "histogram" } : undefined;
  return { ...options, latent, items: Object.fromEntries(items) };
}

const numbersOf = (items, names = ["a", "b", "c", "d"]) =>
  items.flatMap((item) => names.flatMap((name) => item[name] ?? []));

/** A fixed parameter has no error, in either list. */
const errorsOf = (errors) => numbersOf(errors).filter((se) => se !== null);

describe.skipIf(lacksShared)("calibration against mirt and irtQ", () => {
  describe.each(calibrationFiles)("%s", (name) => {
    const file = sharedJson(`reference/calibration/${name}`);
    const data = dataFor(file);

    test.each(file.fits)("$name", async (fit) => {
      const expected = fit[fit.primary];
      const options = optionsFor(file, fit, data.itemIds);
      const found = await fitted(data, options);
      expect(found).toMatchObject({ converged: true, first_order: true, second_order: true });
      const tolerance = options.latent ? 0.05 : name.includes("sparse") ? 5e-3 : 2e-3;

      if (expected.slopeProducts) {
        const products = found.items.flatMap((one) => found.items.map(({ a }) => a[0] * one.a[0] + a[1] * one.a[1]));
        expect(gap(products, expected.slopeProducts.flat())).toBeLessThan(tolerance);
      } else expect(gap(numbersOf(found.items, ["a"]), numbersOf(expected.items, ["a"]))).toBeLessThan(tolerance);
      expect(gap(numbersOf(found.items, ["b", "c", "d"]), numbersOf(expected.items, ["b", "c", "d"]))).toBeLessThan(
        tolerance,
      );
      expect(found.items.map(({ model }) => model)).toEqual(expected.items.map(({ model }) => model));
      expect(gap(numbersOf(found.groups[1]?.items ?? []), numbersOf(expected.itemsInG2 ?? []))).toBeLessThan(tolerance);

      const latents = found.groups.map(
        (group) => expected.latent?.[group.name] ?? expected.latent ?? { mean: 0, sd: 1 },
      );
      expect(gap(numbersOf(found.groups, ["mean", "sd"]), numbersOf(latents, ["mean", "sd"]))).toBeLessThan(tolerance);
      if (options.latent) return;

      expect(Math.abs(found.log_likelihood - expected.logLikelihood)).toBeLessThan(1e-3);
      expect(found.parameters).toBe(expected.parameters);
      expect(gap([found.aic, found.bic], [expected.AIC, expected.BIC])).toBeLessThan(2e-3);

      const kept = expected.slopeProducts ? ({ se }) => ({ d: se.d }) : ({ se }) => se;
      const errors = fit.formulaSe?.observed.items ?? [...expected.items, ...(expected.itemsInG2 ?? [])].map(kept);
      const all = [...found.items, ...(found.groups[1]?.items ?? [])];
      expect(gap(errorsOf(all.map(kept)), errorsOf(errors), true)).toBeLessThan(0.01);
      const latentErrors = (groups) =>
        numbersOf(
          groups.map(({ se }) => se ?? {}),
          ["mean", "sd"],
        );
      expect(gap(latentErrors(found.groups), latentErrors(latents), true)).toBeLessThan(0.01);

      if (expected.correlationSe) {
        const { correlations, correlation_se } = found.groups[0].dimensions;
        expect(Math.abs(correlations[0][1] - expected.correlation)).toBeLessThan(tolerance);
        expect(gap([correlation_se[0][1]], [expected.correlationSe], true)).toBeLessThan(0.01);
      }
      if (fit.formulaSe) {
        const crossed = await fitted(data, { ...options, standard_errors: "cross_product" });
        expect(gap(errorsOf(crossed.items.map(kept)), errorsOf(fit.formulaSe.crossProduct.items), true)).toBeLessThan(
          0.01,
        );
      }
      if (fit.reliability) {
        expect(Math.abs(found.reliability.empirical[0] - fit.reliability.empirical)).toBeLessThan(1e-4);
        if (fit.reliability.marginal !== null)
          expect(Math.abs(found.reliability.marginal - fit.reliability.marginal)).toBeLessThan(1e-4);
        for (const field of ["theta", "se"])
          expect(gap([...found.scores[field][0].slice(0, 10)], fit.firstScores[field])).toBeLessThan(tolerance);
      }
    });
  });
});
