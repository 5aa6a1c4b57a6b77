import type { TableReport } from "@/lib/formats/import/table/read-sheets";
import { roleLabels, type Role } from "@/lib/formats/import/table/roles";

/** A table with more is not one of questions, and would make the page crawl. */
const MOST_SHOWN = 150;

export function ColumnRoles({
  columns,
  chosen,
  onChange,
}: {
  columns: TableReport["columns"];
  chosen: Record<string, Role>;
  onChange: (chosen: Record<string, Role>) => void;
}) {
  return (
    <ul aria-label="Columns" className="divide-y divide-line rounded-xl border border-line">
      {columns.slice(0, MOST_SHOWN).map(({ name, role, samples }, at) => (
        <li key={name} className="grid items-center gap-x-6 gap-y-1.5 px-3 py-2.5 sm:grid-cols-[minmax(0,1fr)_16rem]">
          <div className="min-w-0 text-sm">
            <label htmlFor={`column-${at}`} className="font-semibold">
              {name}
            </label>
            <p id={`samples-${at}`} className="truncate text-muted">
              {samples.join(" · ") || "Empty"}
            </p>
          </div>
          <select
            id={`column-${at}`}
            aria-describedby={`samples-${at}`}
            className="control w-full"
            value={Object.hasOwn(chosen, name) ? chosen[name] : role}
            onChange={({ target }) => onChange({ ...chosen, [name]: target.value as Role })}
          >
            {Object.entries(roleLabels).map(([value, label]) => (
              <option key={value} value={value}>
                {label}
              </option>
            ))}
          </select>
        </li>
      ))}
    </ul>
  );
}
