import type { Link } from "@/lib/engine/calibration/link";
import type { CalibratedGroup, CalibratedItem, Calibration } from "@/lib/engine/calibration/result";
import type { LinkError } from "@/lib/engine/scales/link-error";
import { say } from "@/lib/formats/measurement-words";
import { count, decimals, figure, table } from "../output";
import { parameterTable } from "../parameter-table";

export const describeLink = ({ method, slope, intercept, anchors, se }: Link & { se?: LinkError }): string =>
  `Linked by ${method} through ${anchors.length} common items: theta becomes ${decimals(slope, 4)} theta ${intercept < 0 ? "-" : "+"} ${decimals(Math.abs(intercept), 4)}.` +
  (typeof se?.mean === "number" ? ` ${say("linking_error", { mean: decimals(se.mean, 4) })}` : "");

const itemTable = (items: readonly CalibratedItem[]) =>
  parameterTable(items, {
    Answers: ({ n }) => count(n),
    Notes: ({ fixed, problems }) => (fixed ? "fixed" : problems.join(", ").replaceAll("_", " ")),
  });

function groupTable(groups: readonly CalibratedGroup[]): string {
  const estimate = (value: number, se: number | null) => `${decimals(value)}${se === null ? "" : ` (${figure(se)})`}`;
  const rows = groups.map(({ name, n, mean, sd, se }) => [
    name,
    count(n),
    estimate(mean, se.mean),
    estimate(sd, se.sd),
  ]);
  return table(["Group", "People", "Mean", "SD"], rows);
}

function correlationTable({ name, dimensions }: CalibratedGroup): string[] {
  if (!dimensions) return [];
  const rows = dimensions.names.map((own, at) => [
    own,
    decimals(dimensions.sds[at] ?? 1),
    ...(dimensions.correlations[at] ?? []).map((value) => decimals(value)),
  ]);
  return [table([`Correlations (${name})`, "SD", ...dimensions.names], rows)];
}

function loadingTable({ rotation, groups }: Calibration): string[] {
  if (!rotation) return [];
  const rows = rotation.loadings.map(({ id, loadings, communality }) => [
    id,
    ...[...loadings, communality].map((value) => decimals(value)),
  ]);
  return [table([`Loadings (${rotation.method})`, ...(groups[0]?.dimensions?.names ?? []), "Communality"], rows)];
}

export function describeCalibration(calibration: Calibration, link: Link | undefined): string {
  const { items, groups, converged, cycles, first_order, second_order, reliability } = calibration;
  const test = (passed: boolean | null) => (passed === null ? "not made" : passed ? "passed" : "FAILED");
  const summary = [
    `${converged ? "Converged" : "NOT CONVERGED"} after ${cycles} cycles; the largest change was ${calibration.largest_change.toExponential(1)}.`,
    `First-order test ${test(first_order)}; second-order test ${test(second_order)}.`,
    `Log likelihood ${decimals(calibration.log_likelihood)} with ${calibration.parameters} parameters; AIC ${decimals(calibration.aic, 1)}, BIC ${decimals(calibration.bic, 1)}.`,
    `Reliability: ${reliability.marginal === null ? "" : `marginal ${decimals(reliability.marginal)}, `}empirical ${reliability.empirical.map((value) => decimals(value)).join(" and ")}.`,
    `D = ${calibration.scaling}. Standard errors, in brackets: ${calibration.standard_errors.replace("_", " ")}.`,
    ...(link ? [describeLink(link)] : []),
  ];
  return [
    itemTable(items),
    ...groups.flatMap((group, at) =>
      group.items ? `Estimated apart in group ${at + 1} below:\n${itemTable(group.items)}` : [],
    ),
    ...loadingTable(calibration),
    groupTable(groups),
    ...groups.flatMap(correlationTable),
    summary.join("\n"),
  ].join("\n\n");
}
