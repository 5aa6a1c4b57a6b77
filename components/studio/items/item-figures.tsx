import { RichText } from "@/components/player/rich-text";
import { Badge } from "@/components/ui/badge";
import { Table } from "@/components/ui/table";
import { percent } from "@/components/ui/words";
import type { ItemReport, ItemRow } from "@/lib/services/calibration/read-items";

const figure = (value: number | null | undefined, digits = 2) => value?.toFixed(digits) ?? "–";
const share = (value: number | null | undefined) => (typeof value === "number" ? percent(value) : "–");

export function OptionTable({ options, row }: Pick<ItemReport, "options"> & { row: ItemRow }) {
  return (
    <Table
      label="Who chooses each option"
      columns={["Option", "Everyone", "Weakest third", "Middle", "Strongest third"]}
    >
      {options.map(({ id, html, isKey }) => {
        const own = row.options?.find(({ option }) => option === id);
        return (
          <tr key={id}>
            <td className="min-w-48">
              <div className="flex items-baseline gap-2">
                <strong>{row.letters[id]}</strong>
                <RichText html={html} className="min-w-0" />
                {isKey && <Badge tone="good">Key</Badge>}
              </div>
            </td>
            {[own?.share, ...[0, 1, 2].map((third) => own?.by_third[third])].map((value, at) => (
              <td key={at} className="tabular-nums">
                {share(value)}
              </td>
            ))}
          </tr>
        );
      })}
    </Table>
  );
}

const parameterNames = { b: "Difficulty (b)", a: "Slope (a)", c: "Guessing (c)", d: "Ceiling (d)" } as const;

export function ParameterTable({ row: { before, after, se, isCalibrated } }: { row: ItemRow }) {
  const rows = Object.entries(parameterNames).flatMap(([key, label]) => {
    const letter = key as keyof typeof parameterNames;
    const valuesIn = (own?: Partial<Record<typeof letter, unknown>>) =>
      [own?.[letter] ?? []].flat() as (number | null)[];
    const old = valuesIn(before);
    const estimates = valuesIn(after);
    const errors = valuesIn(se);
    const isPlain = [...old, ...estimates].every((value) => value === { a: NaN, b: NaN, c: 0, d: 1 }[letter]);
    const length = isPlain ? 0 : Math.max(old.length, estimates.length);
    return Array.from({ length }, (_, at) => ({
      name: length > 1 ? `Threshold ${at + 1} (b${at + 1})` : label,
      values: [old[at], estimates[at], errors[at]],
    }));
  });
  return (
    <Table label="Parameters" columns={["Parameter", isCalibrated ? "Old" : "Old (assumed)", "New", "Standard error"]}>
      {rows.map(({ name, values }) => (
        <tr key={name}>
          <td>{name}</td>
          {values.map((value, at) => (
            <td key={at} className="tabular-nums">
              {figure(value)}
            </td>
          ))}
        </tr>
      ))}
    </Table>
  );
}

export function FigureList({ row: { answers, figures } }: { row: ItemRow }) {
  const entries = [
    ["Answers used", answers.toLocaleString("en")],
    ["Mean score (p)", share(figures.p)],
    ["Agreement with the other items (point-biserial)", figure(figures.correlation)],
    ["Noise, 1 being as expected (infit, outfit)", `${figure(figures.infit)}, ${figure(figures.outfit)}`],
    ["Distance from the published curve (D²)", figure(figures.d2, 4)],
  ];
  return (
    <dl className="card divide-y divide-line px-4 text-sm">
      {entries.map(([name, value]) => (
        <div key={name} className="flex justify-between gap-4 py-3">
          <dt className="text-muted">{name}</dt>
          <dd className="whitespace-nowrap tabular-nums">{value}</dd>
        </div>
      ))}
    </dl>
  );
}
