/* Charts as SVG that needs no script, in a page or as a file of its own. */
import { markup, type Markup } from "./markup";

export type Point = readonly [x: number, y: number];

export interface Series {
  /** Those that have one are in the legend. */
  name?: string;
  points: readonly Point[];
  shape?: "line" | "dashes" | "dots" | "bars";
  /** A place in the palette; without it, that of the series. */
  colour?: number;
}

export interface Plot {
  title: string;
  x: string;
  y: string;
  series: readonly Series[];
  /** What the vertical axis must take in besides the points. */
  reach?: readonly number[];
  /** Vertical lines, such as cut scores. */
  marks?: readonly number[];
}

/** Told apart with any kind of colour blindness, on light or dark (after Okabe and Ito, 2008). */
const PALETTE = ["#2f7fc1", "#d55e00", "#009e73", "#cc79a7", "#b58900", "#56b4e9", "#808080"];
const WIDTH = 400;
const AREA = { left: 54, right: WIDTH - 14, top: 12, bottom: 212 };
const LEGEND = { top: AREA.bottom + 56, line: 17, swatch: 18, character: 6.6, longest: 40 };
const TICKS = 5;

interface Axis {
  ticks: number[];
  place: (value: number) => number;
}

/** Ticks at 1, 2 or 5 times a power of ten. With `isWidened`, the axis runs out to the next ones. */
function axisOver(values: readonly number[], from: number, to: number, isWidened: boolean): Axis {
  let low = values.reduce((least, value) => Math.min(least, value), values[0] ?? 0);
  let high = values.reduce((most, value) => Math.max(most, value), low);
  if (!(high - low > 1e-9)) high = low + 1;
  const unit = 10 ** Math.floor(Math.log10((high - low) / TICKS));
  const step = unit * ([1, 2, 5].find((size) => (high - low) / (size * unit) <= TICKS + 1) ?? 10);
  if (isWidened) {
    low = Math.floor(low / step + 1e-9) * step;
    high = Math.ceil(high / step - 1e-9) * step;
  }
  const first = Math.ceil(low / step - 1e-9);
  const count = Math.floor(high / step + 1e-9) - first + 1;
  return {
    ticks: Array.from({ length: count }, (_, at) => Number(((first + at) * step).toPrecision(10))),
    place: (value) => Math.round(10 * (from + ((to - from) * (value - low)) / (high - low))) / 10,
  };
}

const halfBar = (points: readonly Point[]) => Math.abs((points[1]?.[0] ?? 1) - (points[0]?.[0] ?? 0)) / 2;

function drawn({ points, shape = "line" }: Series, colour: string, x: Axis, y: Axis): Markup {
  if (shape === "dots")
    return markup`<g fill="${colour}">${points.map(([at, value]) => markup`<circle cx="${x.place(at)}" cy="${y.place(value)}" r="3.5"/>`)}</g>`;
  if (shape === "bars") {
    const half = 0.9 * halfBar(points);
    const bars = points.map(
      ([at, value]) => `M${x.place(at - half)} ${y.place(0)}V${y.place(value)}H${x.place(at + half)}V${y.place(0)}Z`,
    );
    return markup`<path fill="${colour}" d="${bars.join("")}"/>`;
  }
  const path = points.map(([at, value]) => `${x.place(at)},${y.place(value)}`).join(" ");
  return markup`<polyline fill="none" stroke="${colour}" stroke-width="2" stroke-dasharray="${shape === "dashes" ? "5 4" : "none"}" points="${path}"/>`;
}

const colourOf = ({ colour }: Series, at: number) => PALETTE[(colour ?? at) % PALETTE.length] ?? "";

function legendOf(series: readonly Series[]): { entries: Markup[]; height: number } {
  const same: Axis = { ticks: [], place: (value) => value };
  let left = AREA.left;
  let top = LEGEND.top;
  const entries = series.flatMap((own, at) => {
    if (own.name === undefined) return [];
    const name =
      own.name.length > LEGEND.longest
        ? `${Array.from(own.name)
            .slice(0, LEGEND.longest - 1)
            .join("")}…`
        : own.name;
    const width = LEGEND.swatch + 20 + LEGEND.character * name.length;
    if (left > AREA.left && left + width > WIDTH) {
      left = AREA.left;
      top += LEGEND.line;
    }
    const ends: Point[] = [
      [left, top - 4],
      [left + LEGEND.swatch, top - 4],
    ];
    const points = own.shape === "dots" ? [[left + LEGEND.swatch / 2, top - 4] as const] : ends;
    const swatch = drawn({ points, shape: own.shape === "bars" ? "line" : own.shape }, colourOf(own, at), same, same);
    const entry = markup`${swatch}<text x="${left + LEGEND.swatch + 5}" y="${top}">${name}</text>`;
    left += width;
    return entry;
  });
  return { entries, height: entries.length > 0 ? top + 8 : LEGEND.top - 12 };
}

export function plot({ title, reach = [], marks = [], ...given }: Plot): Markup {
  const series = given.series.map((own) => ({
    ...own,
    points: own.points.filter((point) => point.every(Number.isFinite)),
  }));
  const across = series.flatMap(({ points, shape }) =>
    points.flatMap(([at]) => (shape === "bars" ? [at - halfBar(points), at + halfBar(points)] : at)),
  );
  const x = axisOver([...across, ...marks], AREA.left, AREA.right, false);
  const y = axisOver(
    [...reach, ...series.flatMap(({ points }) => points.map(([, value]) => value))],
    AREA.bottom,
    AREA.top,
    true,
  );
  const { entries, height } = legendOf(series);
  const rules = y.ticks.map((tick) => `M${AREA.left} ${y.place(tick)}H${AREA.right}`).join("");
  const cuts = marks.map((mark) => `M${x.place(mark)} ${AREA.top}V${AREA.bottom}`).join("");
  return markup`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" role="img" font-family="system-ui,sans-serif" font-size="12" fill="currentColor">
<title>${title}</title>
<path stroke="currentColor" opacity="0.15" d="${rules}"/>
<g text-anchor="end">${y.ticks.map((tick) => markup`<text x="${AREA.left - 6}" y="${y.place(tick) + 4}">${tick}</text>`)}</g>
<g text-anchor="middle">${x.ticks.map((tick) => markup`<text x="${x.place(tick)}" y="${AREA.bottom + 17}">${tick}</text>`)}
<text x="${(AREA.left + AREA.right) / 2}" y="${AREA.bottom + 35}">${given.x}</text>
<text transform="translate(12 ${(AREA.top + AREA.bottom) / 2}) rotate(-90)">${given.y}</text></g>
${series.map((own, at) => drawn(own, colourOf(own, at), x, y))}
${cuts && markup`<path stroke="currentColor" stroke-dasharray="2 3" d="${cuts}"/>`}${entries}</svg>`;
}

const IN_A_ROW = 2;
const CELL = { width: 440, height: 350, title: 26 };

/** A file of several plots, each under its title. */
export function plotFile(plots: readonly Plot[]): string {
  const width = CELL.width * Math.min(IN_A_ROW, plots.length);
  const height = CELL.height * Math.ceil(plots.length / IN_A_ROW);
  const cells = plots.map((own, at) => {
    const left = CELL.width * (at % IN_A_ROW) + (CELL.width - WIDTH) / 2;
    const top = CELL.height * Math.floor(at / IN_A_ROW) + CELL.title;
    return markup`<text x="${left + AREA.left}" y="${top - 4}" font-weight="600">${own.title}</text>
<svg x="${left}" y="${top}" width="${WIDTH}" height="${CELL.height - CELL.title}">${plot(own)}</svg>`;
  });
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="system-ui,sans-serif" font-size="14" color="#1c1917">
<rect width="100%" height="100%" fill="#fff"/>${cells}</svg>\n`.text;
}
