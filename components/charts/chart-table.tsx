interface Props {
  columns: readonly string[];
  rows: readonly (readonly (string | number)[])[];
}

/** A chart's figures, for screen readers. */
export function ChartTable({ columns, rows }: Props) {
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
                <td key={at}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
