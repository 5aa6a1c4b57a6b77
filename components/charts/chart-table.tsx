import { useFormatter } from "#translations";

interface Props {
  columns: readonly string[];
  rows: readonly (readonly (string | number)[])[];
}

/** A chart's figures, for screen readers. */
export function ChartTable({ columns, rows }: Props) {
  const format = useFormatter();
  return (
    <div className="sr-only">
      <table>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column} scope="col">
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells, row) => (
            <tr key={row}>
              {cells.map((cell, at) => (
                <td key={at}>{typeof cell === "number" ? format.number(cell) : cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
