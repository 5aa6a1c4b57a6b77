import { Badge } from "@/components/ui/badge";
import { Link } from "@/components/ui/link";
import { Table } from "@/components/ui/table";
import { percent } from "@/components/ui/words";
import type { OrderedParameters } from "@/lib/engine/irt/parameters";
import { mean } from "@/lib/engine/math";
import { paths } from "@/lib/paths";
import type { ItemRow } from "@/lib/services/calibration/read-items";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";
import { FlagList } from "./flag-list";

function Change({ row: { before, after }, of }: { row: ItemRow; of: (parameters: OrderedParameters) => number }) {
  return (
    <td className="whitespace-nowrap tabular-nums">
      <span className={after && "text-muted"}>{before ? of(before).toFixed(2) : "None"}</span>
      {after && (
        <>
          <span aria-hidden> → </span>
          <span className="sr-only"> becomes </span>
          <span className="font-medium">{of(after).toFixed(2)}</span>
        </>
      )}
    </td>
  );
}

export function ItemTable({ course, rows }: { course: CatalogAddress; rows: readonly ItemRow[] }) {
  return (
    <Table label="Items" columns={["Item", "Answers", "Mean score", "Difficulty (b)", "Slope (a)"]}>
      {rows.map((row) => (
        <tr key={row.id}>
          <td className="min-w-56 space-y-1">
            <p>
              <Link href={paths.studioCourse(course, `items/${row.id}`)} className="link">
                {row.name}
              </Link>{" "}
              {row.isSeed && (
                <Badge tone={row.after ? "good" : "neutral"}>{row.after ? "Ready to count" : "Being tried out"}</Badge>
              )}
            </p>
            <FlagList row={row} flags={row.needsAttention ? row.flags.slice(0, 2) : []} />
          </td>
          <td className="tabular-nums">{row.answers.toLocaleString("en")}</td>
          <td className="tabular-nums">{percent(row.figures.p ?? 0)}</td>
          <Change row={row} of={({ b }) => mean([b].flat())} />
          <Change row={row} of={({ a }) => a} />
        </tr>
      ))}
    </Table>
  );
}
