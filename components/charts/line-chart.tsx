import { useFormatter, useTranslations } from "#translations";
import { ChartTable } from "./chart-table";

export interface Series {
  name: string;
  /** Whether each point is marked, and whether the marks stand alone, with no line through them. */
  hasDots?: boolean;
  isScatter?: boolean;
  /** `spread` draws a band that far to either side. */
  points: { x: number; y: number; spread?: number }[];
}

interface Props {
  title: string;
  xLabel: string;
  yLabel: string;
  series: readonly Series[];
  /** Whether the vertical axis takes in zero. */
  fromZero?: boolean;
}

/** Told apart by their dashes as well as their colours. */
const looks = [
  { stroke: "stroke-accent", dash: undefined },
  { stroke: "stroke-muted", dash: "7 5" },
  { stroke: "stroke-good", dash: "2 5" },
  { stroke: "stroke-warn", dash: "11 4 2 4" },
  { stroke: "stroke-bad", dash: "4 4" },
];

const frame = { width: 400, height: 250, left: 50, right: 12, top: 10, bottom: 42 };

/** Round values that take in all of `values`. */
function ticksFor(values: readonly number[], leastStep = 0): number[] {
  const low = Math.min(...values);
  const high = Math.max(...values);
  const rough = Math.max(leastStep, (high - low || 1) / 6);
  const step =
    [1, 2, 5, 10].map((digit) => digit * 10 ** Math.floor(Math.log10(rough))).find((candidate) => candidate >= rough) ??
    rough;
  const first = Math.floor(low / step);
  return Array.from({ length: Math.max(1, Math.ceil(high / step) - first) + 1 }, (_, at) =>
    Number(((first + at) * step).toPrecision(10)),
  );
}

const scaleFor = (ticks: readonly number[], from: number, to: number) => (value: number) =>
  Number((from + ((to - from) * (value - (ticks[0] ?? 0))) / ((ticks.at(-1) ?? 1) - (ticks[0] ?? 0))).toFixed(1));

export function LineChart({ title, xLabel, yLabel, series, fromZero }: Props) {
  const t = useTranslations("ui.chart");
  const format = useFormatter();
  const points = series.flatMap((line) => line.points);
  const xTicks = ticksFor(
    points.map(({ x }) => x),
    1,
  );
  const yTicks = ticksFor([
    ...points.flatMap(({ y, spread = 0 }) => [y - spread, y + spread]),
    ...(fromZero ? [0] : []),
  ]);
  const floor = frame.height - frame.bottom;
  const edge = frame.width - frame.right;
  const x = scaleFor(xTicks, frame.left, edge);
  const y = scaleFor(yTicks, floor, frame.top);
  const tickText = (tick: number) =>
    format.number(tick, { maximumSignificantDigits: 10, useGrouping: false, signDisplay: "negative" });
  const figure = (value: number) => format.number(value, { minimumFractionDigits: 2, maximumFractionDigits: 2 });
  const path = (line: Series["points"], side = 0) =>
    line.map((point) => `${x(point.x)},${y(point.y + side * (point.spread ?? 0))}`).join(" ");
  const strokeOf = (at: number) => {
    const look = looks[at % looks.length];
    return {
      fill: "none",
      strokeWidth: 2.5,
      strokeLinecap: "round",
      strokeLinejoin: "round",
      className: look?.stroke,
      strokeDasharray: look?.dash,
    } as const;
  };

  return (
    <figure className="card relative min-w-0 space-y-2 overflow-hidden p-4">
      <figcaption className="text-sm font-semibold">{title}</figcaption>
      <svg aria-hidden viewBox={`0 0 ${frame.width} ${frame.height}`} className="w-full fill-muted text-xs">
        {yTicks.map((tick) => (
          <g key={tick}>
            <path d={`M${frame.left} ${y(tick)}H${edge}`} className="stroke-line" />
            <text x={frame.left - 6} y={y(tick)} dy="0.35em" textAnchor="end">
              {tickText(tick)}
            </text>
          </g>
        ))}
        {xTicks.map((tick) => (
          <text key={tick} x={x(tick)} y={floor + 16} textAnchor="middle">
            {tickText(tick)}
          </text>
        ))}
        <text x={(frame.left + edge) / 2} y={frame.height - 6} textAnchor="middle">
          {xLabel}
        </text>
        <text transform={`translate(12 ${(frame.top + floor) / 2}) rotate(-90)`} textAnchor="middle">
          {yLabel}
        </text>
        {series.map((line, at) => (
          <g key={at}>
            {line.points.some(({ spread }) => spread) && (
              <polygon
                points={`${path(line.points, 1)} ${path(line.points.toReversed(), -1)}`}
                className="fill-accent/15"
              />
            )}
            {!line.isScatter && <polyline points={path(line.points)} {...strokeOf(at)} />}
            {(line.hasDots ?? line.isScatter) &&
              line.points.map((point, k) => (
                <circle key={k} cx={x(point.x)} cy={y(point.y)} r={3} {...strokeOf(at)} strokeDasharray="none" />
              ))}
          </g>
        ))}
      </svg>
      {series.length > 1 && (
        <ul aria-hidden className="flex flex-wrap gap-x-4 gap-y-1 text-xs text-muted">
          {series.map(({ name, isScatter }, at) => (
            <li key={at} className="flex items-center gap-1.5">
              <svg width={28} height={10} className="shrink-0">
                {isScatter ? (
                  <circle cx={14} cy={5} r={3} {...strokeOf(at)} strokeDasharray="none" />
                ) : (
                  <path d="M2 5H26" {...strokeOf(at)} />
                )}
              </svg>
              {name}
            </li>
          ))}
        </ul>
      )}
      <ChartTable
        columns={[t("series"), xLabel, yLabel]}
        rows={series.flatMap(({ name, points: line }) =>
          line.map(({ x, y, spread }) => [
            name,
            x,
            spread === undefined ? figure(y) : t("withSpread", { value: figure(y), spread: figure(spread) }),
          ]),
        )}
      />
    </figure>
  );
}
