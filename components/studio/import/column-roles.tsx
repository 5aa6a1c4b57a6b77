import { useTranslations } from "#translations";
import { Badge } from "@/components/ui/badge";
import type { TableReport } from "@/lib/formats/import/table/read-sheets";
import { roles, type Role } from "@/lib/formats/import/table/roles";

/** A table with more is not one of questions, and would make the page crawl. */
const MOST_SHOWN = 150;

export function ColumnRoles({
  columns,
  chosen,
  onChange,
}: {
  columns: TableReport["columns"];
  chosen: Record<string, Role>;
  onChange: (name: string, role: Role) => void;
}) {
  const t = useTranslations("import");
  return (
    <ul aria-label={t("mapping.columns")} className="divide-y divide-line rounded-xl border border-line">
      {columns.slice(0, MOST_SHOWN).map(({ name, role, samples, isUnread }, at) => (
        <li key={name} className="grid items-center gap-x-6 gap-y-1.5 px-3 py-2.5 sm:grid-cols-[minmax(0,1fr)_16rem]">
          <div className="min-w-0 text-sm">
            <label htmlFor={`column-${at}`} className="font-semibold">
              {name}
            </label>{" "}
            {isUnread && <Badge tone="warn">{t("mapping.not_read")}</Badge>}
            <p id={`samples-${at}`} className="truncate text-muted">
              {samples.join(" · ") || t("mapping.empty")}
            </p>
          </div>
          <select
            id={`column-${at}`}
            aria-describedby={`samples-${at}`}
            className="control w-full"
            value={Object.hasOwn(chosen, name) ? chosen[name] : role}
            onChange={({ target }) => onChange(name, target.value as Role)}
          >
            {roles.map((value) => (
              <option key={value} value={value}>
                {t(`roles.${value}`)}
              </option>
            ))}
          </select>
        </li>
      ))}
    </ul>
  );
}
