import type { Diagnosis } from "@/lib/engine/diagnostics/diagnosis";
import type { RatioDif } from "@/lib/engine/diagnostics/likelihood-ratio-dif";
import { say } from "@/lib/formats/measurement-words";
import { count, figure, table } from "../output";

const PAIRS_SHOWN = 10;
const EIGENVALUES_SHOWN = 5;

/** The checks of the model as a whole, a paragraph each. */
export function describeFit({
  overall_fit: fit,
  local_dependence: pairs = [],
  dimensionality,
  person_fit,
}: Diagnosis): string[] {
  if (!fit) return [];
  const overall = table(
    ["Complete answers", fit.statistic ?? "M2", "df", "p", "RMSEA", "From", "To", "SRMSR"],
    [
      [
        count(fit.n),
        figure(fit.m2, 2),
        figure(fit.df, 0),
        ...[fit.p, fit.rmsea, fit.rmsea_low, fit.rmsea_high, fit.srmsr].map((value) => figure(value)),
      ],
    ],
  );
  const dependence = pairs
    .slice(0, PAIRS_SHOWN)
    .map(({ items, q3, adjusted, flagged }) => [
      items.join(", "),
      figure(q3),
      figure(adjusted),
      flagged ? "dependent" : "",
    ]);
  const listed = (values: readonly number[]) =>
    values
      .slice(0, Math.max(EIGENVALUES_SHOWN, (dimensionality?.dimensions ?? 0) + 2))
      .map((value) => figure(value, 2))
      .join(", ");
  return [
    fit.m2 === null ? `${overall}\n${say("no_overall_test")}` : overall,
    dependence.length > 0 && table(["Items", "Q3", "Above the mean", ""], dependence),
    dimensionality &&
      say("dimensions_found", {
        observed: listed(dimensionality.eigenvalues),
        limits: listed(dimensionality.limits),
        count: dimensionality.extra,
      }),
    person_fit && say("people_misfitting", { count: count(person_fit.misfitting), total: count(person_fit.n) }),
  ].filter((part) => typeof part === "string");
}

export const ratioDifTable = (items: readonly RatioDif[]): string =>
  table(
    ["Item", "Likelihood ratio", "df", "p", "Adjusted p", "Effect", "DIF"],
    items.map((own) => [
      own.id,
      figure(own.chi_square),
      String(own.df),
      figure(own.p),
      figure(own.p_adjusted),
      own.effects.map(({ group, effect }) => `${group} ${figure(effect)}`).join(", "),
      [own.flagged && "flagged", !own.converged && "not converged"].filter(Boolean).join(", "),
    ]),
  );
