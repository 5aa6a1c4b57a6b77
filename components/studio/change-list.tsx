import { useFormatter, useTranslations } from "#translations";
import { Badge } from "@/components/ui/badge";
import type { PartChange } from "@/lib/catalog/parts/changes";
import { fieldName } from "./field-words";

const changeTones = { added: "good", changed: "accent", removed: "bad" } as const;

export function ChangeSummary({ changes }: { changes: readonly PartChange[] }) {
  const t = useTranslations("studioControls.changes");
  const format = useFormatter();
  const counts = (["added", "changed", "removed"] as const).flatMap((word) => {
    const count = changes.filter(({ change }) => change === word).length;
    return count > 0 ? t(`counts.${word}`, { count }) : [];
  });
  return counts.length > 0 ? format.list(counts, { type: "unit" }) : t("none");
}

export function ChangeList({ changes }: { changes: readonly PartChange[] }) {
  const t = useTranslations("studioControls.changes");
  return (
    <ul aria-label={t("label")} className="card divide-y divide-line text-sm empty:hidden">
      {changes.map(({ key, kind, name, change, fields }) => (
        <li key={key} className="flex items-center gap-3 px-4 py-2.5">
          <div className="min-w-0 flex-1">
            <p className="truncate font-medium">{name}</p>
            <p className="text-muted">
              {t(`kinds.${kind}`)}
              {fields.length > 0 && `: ${[...new Set(fields.map(fieldName))].join(", ")}`}
            </p>
          </div>
          <Badge tone={changeTones[change]}>{t(`badges.${change}`)}</Badge>
        </li>
      ))}
    </ul>
  );
}
