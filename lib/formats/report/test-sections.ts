import { addAt } from "@/lib/engine/calibration/algebra";
import { groupOn } from "@/lib/engine/diagnostics/scale";
import { clamp, sum } from "@/lib/engine/math";
import { along, testPlots } from "./curve-plots";
import { markup, type Content } from "./markup";
import { chart, itemLink, table } from "./parts";
import type { Plot } from "./plot";
import type { Study } from "./study";
import { count, figure, percent, pValue, t } from "./words";

const BANDS = 20;
const REACH = 3.5;

function scorePlots({ scale, scores, data }: Study, marks: readonly number[]): Plot[] {
  if (!scale || !scores) return [];
  const { mean, sd, dimensions } = groupOn(scale);
  return scores.theta.map((values, axis) => {
    const width = (2 * REACH * (dimensions?.sds[axis] ?? sd)) / BANDS;
    const low = (dimensions?.means[axis] ?? mean) - (BANDS * width) / 2;
    const counts = new Float64Array(BANDS);
    values.forEach((theta, person) => {
      const hasAnswers = data.starts[person] !== data.starts[person + 1];
      if (hasAnswers)
        addAt(counts, clamp(Math.floor((theta - low) / width), 0, BANDS - 1), data.weights?.[person] ?? 1);
    });
    const points = Array.from(counts, (people, band) => [low + (band + 0.5) * width, people] as const);
    const name = dimensions?.names?.[axis] ?? String(axis + 1);
    const title = scores.theta.length > 1 ? t("plot_scores_on", { name }) : t("plot_scores");
    return { title, x: t("ability"), y: t("people"), series: [{ points, shape: "bars" }], reach: [0], marks };
  });
}

export function scoresSection(found: Study): Content {
  const { cuts } = found.options;
  const marks = cuts && "theta" in cuts ? cuts.theta : [];
  const notes = [t("note_information"), t("note_error"), t("note_expected")];
  const charts = [
    ...scorePlots(found, marks).map((own) => chart(own, t("note_scores"))),
    ...(found.curves ? testPlots(found.curves, marks) : []).map((own, at) => chart(own, notes[at] ?? "")),
  ];
  return (
    charts.length > 0 &&
    markup`${found.isSparse && markup`<p>${t("note_sparse")}</p>`}<div class="charts">${charts}</div>`
  );
}

const PAIRS_SHOWN = 10;

function overallTable({ overall_fit: fit }: Study): Content {
  if (!fit || (fit.m2 ?? fit.srmsr) === null) return markup`<p>${t("no_overall_fit")}</p>`;
  const interval = `${figure(fit.rmsea_low, 3)} – ${figure(fit.rmsea_high, 3)}`;
  const row = [
    count(fit.n),
    figure(fit.m2, 1),
    figure(fit.df, 0),
    pValue(fit.p),
    figure(fit.rmsea, 3),
    interval,
    figure(fit.srmsr, 3),
  ];
  const header = [t("people"), fit.statistic ?? "M2", "df", "p", "RMSEA", t("interval"), "SRMSR"];
  return markup`${table(t("table_overall"), header, [row])}<p class="note">${t("note_overall")}</p>`;
}

function screeChart({ dimensionality: found }: Study): Content {
  if (!found) return undefined;
  const ranks = found.eigenvalues.map((_, at) => at + 1);
  const series: Plot["series"] = [
    { name: t("observed"), shape: "dots", points: along(ranks, found.eigenvalues) },
    { name: t("model_limit"), shape: "dashes", points: along(ranks, found.limits) },
  ];
  const own = { title: t("plot_scree"), x: t("rank"), y: t("eigenvalue"), series, reach: [0] };
  return chart(own, t("note_scree", { count: found.extra }));
}

export function fitSection(found: Study): Content {
  const { local_dependence: pairs = [], person_fit: people } = found;
  if (!people) return undefined;
  const rows = pairs
    .slice(0, PAIRS_SHOWN)
    .map(({ items: [one, other], q3, adjusted, flagged }) => [
      markup`${itemLink(found, one)}, ${itemLink(found, other)}`,
      figure(q3),
      flagged ? markup`<strong>${figure(adjusted)}</strong>` : figure(adjusted),
    ]);
  const dependence =
    rows.length > 0 &&
    markup`<div>${table(t("table_pairs"), [t("items"), "Q3", t("above_mean")], rows)}<p class="note">${t("note_pairs")}</p></div>`;
  const share = percent(people.n > 0 ? people.misfitting / people.n : null);
  return markup`${overallTable(found)}<div class="charts">${screeChart(found)}${dependence}</div>
<p>${t("people_fit", { misfitting: count(people.misfitting), count: count(people.n), share })}</p>`;
}

export function groupsSection(found: Study): Content {
  const { classical_by_group: groups, dif = [], scale } = found;
  if (!groups) return undefined;
  const summary = groups.map(({ group, n, total_mean, total_sd, alpha }) => {
    const own = scale?.groups?.find(({ name }) => name === group);
    return [group, count(n), figure(total_mean), figure(total_sd), figure(alpha), figure(own?.mean), figure(own?.sd)];
  });
  const flagged = dif.filter(({ size }) => size === "B" || size === "C");
  const rows = flagged.map((own) => [
    itemLink(found, own.id),
    own.group,
    own.size,
    figure(own.delta),
    figure(own.effect),
    pValue(own.p),
  ]);
  const reference = groups.find(({ group }) => !dif.some((own) => own.group === group))?.group ?? "";
  return markup`${table(t("table_groups"), [t("group"), t("people"), t("mean_sum"), "SD", t("alpha"), t("mean_ability"), t("ability_sd")], summary)}
<p>${t("dif_summary", { count: new Set(flagged.map(({ id }) => id)).size, reference })}</p>
${rows.length > 0 && table(t("table_dif"), [t("item"), t("group"), t("size"), t("delta"), t("effect"), "p"], rows)}`;
}

export function decisionsSection({ classification: found, options, isSparse }: Study): Content {
  if (!found) return options.cuts && markup`<p>${t(isSparse ? "no_decisions_sparse" : "no_decisions")}</p>`;
  const cuts = found.cuts.map((own) => [
    figure(own.cut, Number.isInteger(own.cut) ? 0 : 2),
    ...[own.accuracy, own.false_positive, own.false_negative, own.consistency].map(percent),
    figure(own.kappa),
  ]);
  const levels = found.table.map((row, level) => [level + 1, ...row.map(percent), percent(sum(row))]);
  const given = found.table.map((_, level) => t("given_level", { level: level + 1 }));
  return markup`<p>${t("decisions_summary", { accuracy: percent(found.accuracy), consistency: percent(found.consistency), method: found.method })}</p>
${table(t("table_cuts"), [t("cut"), t("accuracy"), t("false_positive"), t("false_negative"), t("consistency"), t("kappa")], cuts)}
${table(t("table_levels"), [t("true_level"), ...given, t("all")], levels)}`;
}

export function conversionSection({ table: rows, options: { reported } }: Study): Content {
  if (!rows) return undefined;
  const score = (value: number) => (reported?.step ? String(value) : figure(value, 1));
  const cells = rows.map((row) => [
    row.sum_score,
    figure(row.theta),
    figure(row.se),
    score(row.score),
    figure(row.score_se, 1),
  ]);
  const header = [
    t("sum_score"),
    t("ability"),
    t("standard_error"),
    t(reported ? "scale_score" : "t_score"),
    t("its_error"),
  ];
  return markup`<p>${t("note_conversion")}</p>${table(t("table_conversion"), header, cells)}`;
}
