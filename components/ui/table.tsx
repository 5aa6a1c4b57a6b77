import { ArrowDown, ArrowUp } from "lucide-react";
import type { ReactNode } from "react";
import { sortingText, type TableQuery } from "@/lib/table-query";
import { Link } from "./link";

/** A heading that sorts the table. */
interface SortColumn {
  label: string;
  href: string;
  order?: "ascending" | "descending";
}

/** Makes the headings of a table that is sorted by its address. `keep` is that address's other fields. */
export function sortColumns<Key extends string>(
  { search = "", sorting }: TableQuery<Key>,
  keep?: Record<string, string>,
) {
  return (by: Key, label: string): SortColumn => {
    const current = sorting?.by === by ? sorting : undefined;
    const sort = sortingText({ by, isDescending: current?.isDescending === false });
    const href = `?${new URLSearchParams({ ...keep, search, sort }).toString()}`;
    return { label, href, order: current && (current.isDescending ? "descending" : "ascending") };
  };
}

const HEADING = "px-4 py-2.5 font-medium whitespace-nowrap";

function SortHeading({ label, href, order }: SortColumn) {
  const Arrow = order === "descending" ? ArrowDown : ArrowUp;
  return (
    <th scope="col" aria-sort={order} className={HEADING}>
      <Link href={href} scroll={false} className="group -my-1 inline-flex min-h-6 items-center gap-1 hover:text-ink">
        {label}
        <Arrow aria-hidden size={12} className={order ? "text-ink" : "opacity-0 group-hover:opacity-100"} />
      </Link>
    </th>
  );
}

/** Scrolls sideways where it is wider than the screen. */
export function Table({
  label,
  columns,
  children,
}: {
  label: string;
  columns: readonly (string | SortColumn)[];
  children: ReactNode;
}) {
  return (
    <div role="region" aria-label={label} tabIndex={0} className="card relative overflow-x-auto">
      <table className="w-full text-left text-sm [&_td]:px-4 [&_td]:py-3">
        <thead>
          <tr className="border-b border-line text-xs text-muted">
            {columns.map((column) =>
              typeof column === "string" ? (
                <th key={column} scope="col" className={HEADING}>
                  {column}
                </th>
              ) : (
                <SortHeading key={column.label} {...column} />
              ),
            )}
          </tr>
        </thead>
        <tbody className="divide-y divide-line">{children}</tbody>
      </table>
    </div>
  );
}
