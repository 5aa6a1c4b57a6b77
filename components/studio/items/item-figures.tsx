import { useTranslations } from "#translations";
import { RichText } from "@/components/player/rich-text";
import { Badge } from "@/components/ui/badge";
import { Table } from "@/components/ui/table";
import { usePercent } from "@/components/ui/use-percent";
import type { ItemReport, ItemRow } from "@/lib/services/calibration/read-items";
import { useFigure } from "./use-figure";

function useShare() {
  const percent = usePercent();
  return (value: number | null | undefined) => (typeof value === "number" ? percent(value) : "–");
}

export function OptionList({ options }: Pick<ItemReport, "options">) {
  const t = useTranslations("quality.item");
  return (
    <ul className="list-disc space-y-1 pl-6 empty:hidden">
      {options.map(({ id, html, isKey }) => (
        <li key={id}>
          <div className="flex items-baseline gap-2">
            <RichText html={html} className="min-w-0" />
            {isKey && <Badge tone="good">{t("key")}</Badge>}
          </div>
        </li>
      ))}
    </ul>
  );
}

export function OptionTable({ options, row }: Pick<ItemReport, "options"> & { row: ItemRow }) {
  const t = useTranslations("quality.item");
  const share = useShare();
  return (
    <Table label={t("options")} columns={[t("option"), t("everyone"), t("weakest"), t("middle"), t("strongest")]}>
      {options.map(({ id, html, isKey }) => {
        const own = row.options?.find(({ option }) => option === id);
        return (
          <tr key={id}>
            <td className="min-w-48">
              <div className="flex items-baseline gap-2">
                <strong>{row.letters[id]}</strong>
                <RichText html={html} className="min-w-0" />
                {isKey && <Badge tone="good">{t("key")}</Badge>}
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

const letters = ["b", "a", "c", "d"] as const;

export function ParameterTable({ row: { before, after, se, isCalibrated } }: { row: ItemRow }) {
  const t = useTranslations("quality.item");
  const figure = useFigure();
  const rows = letters.flatMap((letter) => {
    const valuesIn = (own?: Partial<Record<typeof letter, unknown>>) =>
      [own?.[letter] ?? []].flat() as (number | null)[];
    const old = valuesIn(before);
    const estimates = valuesIn(after);
    const errors = valuesIn(se);
    const isPlain = [...old, ...estimates].every((value) => value === { a: NaN, b: NaN, c: 0, d: 1 }[letter]);
    const length = isPlain ? 0 : Math.max(old.length, estimates.length);
    return Array.from({ length }, (_, at) => ({
      name: length > 1 ? t("threshold", { number: at + 1 }) : t(`parameters.${letter}`),
      values: [old[at], estimates[at], errors[at]],
    }));
  });
  return (
    <Table
      label={t("parameterTable")}
      columns={[t("parameter"), t(isCalibrated ? "old" : "assumed"), t("new"), t("standardError")]}
    >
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
  const t = useTranslations("quality.item");
  const figure = useFigure();
  const share = useShare();
  const entries = [
    [t("answers"), figure(answers, 0)],
    [t("mean"), share(figures.p)],
    [t("agreement"), figure(figures.correlation)],
    [t("noise"), `${figure(figures.infit)}, ${figure(figures.outfit)}`],
    [t("distance"), figure(figures.d2, 4)],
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
