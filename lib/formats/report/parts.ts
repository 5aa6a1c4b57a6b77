import { markup, type Content, type Markup } from "./markup";
import { plot, type Plot } from "./plot";
import type { Study } from "./study";
import { figure, t } from "./words";

/** Each row's first cell is its heading. It scrolls sideways, by keyboard too, on a narrow screen. */
export function table(caption: string, header: readonly string[], rows: readonly (readonly Content[])[]): Markup {
  const body = rows.map(
    ([first, ...cells]) =>
      markup`<tr><th scope="row">${first}</th>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`,
  );
  return markup`<div class="table" role="region" tabindex="0" aria-label="${caption}"><table><caption>${caption}</caption>
<thead><tr>${header.map((name) => markup`<th scope="col">${name}</th>`)}</tr></thead><tbody>${body}</tbody></table></div>`;
}

const MOST_ROWS = 20;

/** A plot, with the same as numbers for those who cannot see it. */
export function chart(own: Plot, note: string): Markup {
  const points = own.series[0]?.points ?? [];
  const stride = Math.ceil(points.length / MOST_ROWS);
  const rows = points.flatMap(([x], at) =>
    at % stride ? [] : [[figure(x), ...own.series.map((one) => figure(one.points[at]?.[1]))]],
  );
  const numbers = table(own.title, [own.x, ...own.series.map(({ name }) => name ?? own.y)], rows);
  return markup`<figure><figcaption><strong>${own.title}</strong> ${note}</figcaption>${plot(own)}
<details><summary>${t("as_numbers")}</summary>${numbers}</details></figure>`;
}

export const nameOf = ({ options }: Study, id: string): string => options.names?.get(id) ?? id;

/** By its place, since an id may be any text. */
export const anchorOf = ({ data }: Study, id: string): string => `item-${data.itemIds.indexOf(id) + 1}`;

export const itemLink = (found: Study, id: string): Markup =>
  markup`<a href="#${anchorOf(found, id)}">${nameOf(found, id)}</a>`;
