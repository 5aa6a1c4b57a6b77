import { Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { useFormatter, useTranslations } from "#translations";
import { LocalTime } from "@/components/ui/local-time";
import { isSerious, type Flag } from "@/lib/catalog/calibration/study";
import type { ItemRow } from "@/lib/services/calibration/read-items";

/** A smaller change in the share of right answers is not worth a figure. */
const SMALL_CHANGE = 0.03;

const changed = (change: number) => ({
  points: Math.round(100 * Math.abs(change)),
  way: change > 0 ? "easier" : "harder",
});

function FlagWords({ flag, row: { letters, figures } }: { flag: Flag; row: ItemRow }): ReactNode {
  const t = useTranslations("quality.flags");
  const format = useFormatter();
  const letterOf = (id: string) => letters[id] ?? id;
  switch (flag.type) {
    case "key":
      return t("key", { option: letterOf(flag.option) });
    case "drift":
      return (
        <>
          {t.rich("drift", { ...changed(flag.change), date: () => <LocalTime at={flag.at} /> })}{" "}
          {flag.isAllowedFor ? t("allowedFor") : flag.change > 0 && t("leaked")}
        </>
      );
    case "moved":
      return Math.abs(flag.change) < SMALL_CHANGE ? t("misfit") : t("moved", changed(flag.change));
    case "values":
      return t("values", {
        ...changed(flag.change),
        name: flag.name,
        relation: flag.relation,
        value: String(flag.value),
      });
    case "same_answer":
      return t(figures.p ? "sameAnswer" : "allWrong");
    case "unused":
      return t("unused", { options: format.list(flag.options.map(letterOf), { type: "disjunction" }) });
    default:
      return t(flag.type);
  }
}

export function FlagList({ row, flags = row.flags }: { row: ItemRow; flags?: readonly Flag[] }) {
  return (
    <ul className="space-y-1 text-sm empty:hidden">
      {flags.map((flag) => {
        const Icon = isSerious(flag) ? TriangleAlert : Info;
        return (
          <li key={flag.type} className={`flex gap-1.5 ${isSerious(flag) ? "text-warn" : "text-muted"}`}>
            <Icon aria-hidden size={15} className="mt-0.5 shrink-0" />
            <span>
              <FlagWords flag={flag} row={row} />
            </span>
          </li>
        );
      })}
    </ul>
  );
}
