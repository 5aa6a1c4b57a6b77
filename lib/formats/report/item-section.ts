import type { Distractors } from "@/lib/engine/diagnostics/distractors";
import { parameterColumns } from "../parameter-columns";
import type { EstimatedItem } from "../programs/parameter-set";
import type { Concern } from "./attention";
import { itemPlot } from "./curve-plots";
import { markup, type Content, type Markup } from "./markup";
import { anchorOf, itemLink, nameOf, table } from "./parts";
import { plot } from "./plot";
import type { Study } from "./study";
import { count, figure, percent, pValue, t } from "./words";

const byId = <Row extends { id: string }>(rows: readonly Row[] = []) => new Map(rows.map((row) => [row.id, row]));

function statisticsTable(found: Study): Markup {
  const fits = byId(found.fit);
  const rows = found.classical.items.map(({ id, n, p, point_biserial_rest }) => {
    const fit = fits.get(id);
    const ofModel = fits.size > 0 ? [figure(fit?.infit), figure(fit?.outfit), pValue(fit?.p ?? null)] : [];
    return [itemLink(found, id), count(n), percent(p), figure(point_biserial_rest), ...ofModel];
  });
  const ofModel = fits.size > 0 ? [t("infit"), t("outfit"), t("fit_p")] : [];
  return table(t("table_items"), [t("item"), t("answers"), t("mean_score"), t("with_rest"), ...ofModel], rows);
}

function parameterTable(found: Study): Content {
  const items: readonly EstimatedItem[] = found.scale?.items ?? [];
  if (items.length === 0) return undefined;
  const { names, rows } = parameterColumns(items);
  const usual: Record<string, number> = { c: 0, d: 1 };
  const shown = names.filter(
    (name) => !name.startsWith("se_") && rows.some((row) => row.has(name) && row.get(name) !== usual[name]),
  );
  const cells = items.map(({ id, model }, at) => [
    itemLink(found, id),
    model,
    ...shown.map((name) => {
      const se = rows[at]?.get(`se_${name}`);
      return (
        rows[at]?.has(name) &&
        markup`${figure(rows[at].get(name))}${typeof se === "number" && markup` <span class="note">(${figure(se)})</span>`}`
      );
    }),
  ]);
  return table(t("table_parameters", { scaling: found.scale?.scaling ?? 1 }), [t("item"), t("model"), ...shown], cells);
}

function optionTable(name: string, { options }: Distractors): Markup {
  const rows = options.map(({ option, is_key, share, by_third }) => [
    is_key ? markup`<strong>${t("key", { option })}</strong>` : option,
    ...[share, by_third[0], by_third[2]].map(percent),
  ]);
  return table(t("table_options", { name }), [t("option"), t("all"), t("weakest"), t("strongest")], rows);
}

/** Beyond this many, only the items that need attention are drawn. */
const MOST_DRAWN = 200;

export function itemsSection(found: Study, concerns: readonly Concern[]): Markup {
  const curves = byId(found.curves?.items);
  const observed = byId(found.observed);
  const distractors = byId(found.distractors);
  const cards = found.data.itemIds.map((id, at) => {
    const name = nameOf(found, id);
    const own = concerns.filter(({ items }) => items.includes(id));
    const curve = at < MOST_DRAWN || own.length > 0 ? curves.get(id) : undefined;
    const options = distractors.get(id);
    return markup`<article id="${anchorOf(found, id)}"><h3>${name}</h3>
${own.map(({ level, text }) => markup`<p class="${level}">${text}</p>`)}
${curve && plot(itemPlot(t("plot_item", { name }), found.curves?.theta ?? [], curve, observed.get(id)?.points))}
${options && optionTable(name, options)}</article>\n`;
  });
  return markup`${statisticsTable(found)}<p class="note">${t("note_items")}</p>${parameterTable(found)}
${curves.size > 0 && markup`<p>${t("note_curves")}</p>`}<div class="items">${cards}</div>`;
}
