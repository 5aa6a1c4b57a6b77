import type { Classical } from "@/lib/engine/diagnostics/classical";
import type { Diagnosis } from "@/lib/engine/diagnostics/diagnosis";
import type { ItemDif } from "@/lib/engine/diagnostics/dif";
import type { Distractors } from "@/lib/engine/diagnostics/distractors";
import type { ItemFit } from "@/lib/engine/diagnostics/item-fit";
import type { RatioDif } from "@/lib/engine/diagnostics/likelihood-ratio-dif";
import { say } from "@/lib/formats/measurement-words";
import { count, figure, printable, table } from "../output";
import { describeFit, ratioDifTable } from "./describe-fit";

const figures = (...values: (number | null | undefined)[]) => values.map((value) => figure(value));

function classicalTable({ items, n, complete, total_mean, total_sd, alpha }: Classical): string {
  const rows = items.map((item) => [
    item.id,
    count(item.n),
    ...figures(item.p, item.point_biserial, item.point_biserial_rest, item.biserial, item.alpha_if_dropped),
  ]);
  const totals =
    alpha === null ? "" : `: mean score ${figure(total_mean, 2)}, SD ${figure(total_sd, 2)}, alpha ${figure(alpha)}`;
  const header = ["Item", "Answers", "p", "Point-biserial", "With the rest", "Biserial", "Alpha without"];
  return `${table(header, rows)}\n\nOf ${count(n)} people, ${count(complete)} answered every item${totals}.`;
}

function distractorTable(items: readonly (Distractors & { id: string })[]): string {
  const rows = items.flatMap(({ id, options, suspect, unused }) =>
    options.map(({ option, is_key, share, point_biserial, by_third }) => [
      id,
      option,
      ...figures(share, point_biserial, ...by_third),
      is_key
        ? "key"
        : option === suspect
          ? "the key may be wrong: the strongest choose this"
          : unused.includes(option)
            ? "hardly chosen"
            : "",
    ]),
  );
  return table(["Item", "Option", "Share", "Point-biserial", "Weakest", "Middle", "Strongest", "Notes"], rows);
}

const fitTable = (items: readonly ItemFit[]) =>
  table(
    ["Item", "Infit", "z", "Outfit", "z", "S-X2", "df", "p"],
    items.map((own) => [
      own.id,
      ...figures(own.infit, own.infit_z, own.outfit, own.outfit_z, own.s_x2),
      figure(own.df, 0),
      figure(own.p),
    ]),
  );

function difTable(items: readonly ItemDif[]): string {
  const verdict = ({ size, effect }: ItemDif) =>
    size === "B" || size === "C" ? `${size}: ${(effect ?? 0) < 0 ? "harder" : "easier"} for this group` : (size ?? "");
  return table(
    ["Item", "Group", "Odds ratio", "Delta", "Chi-square", "p", "DIF"],
    items.map((own) => [own.id, own.group, ...figures(own.odds_ratio, own.delta, own.chi_square, own.p), verdict(own)]),
  );
}

export function describeDiagnosis(found: Diagnosis & { lr_dif?: RatioDif[] }): string {
  const { classical, classical_by_group: groups = [], distractors, fit, dif, lr_dif: ratios } = found;
  return [
    classicalTable(classical),
    ...groups.map((own) => `${printable(say("in_group", { group: own.group }))}\n${classicalTable(own)}`),
    distractors && distractorTable(distractors),
    fit && fitTable(fit),
    ...describeFit(found),
    dif && difTable(dif),
    ratios && ratioDifTable(ratios),
  ]
    .filter(Boolean)
    .join("\n\n");
}
