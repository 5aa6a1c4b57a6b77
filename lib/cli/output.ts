/** Prints a command's result: one JSON value with `--json`, otherwise the readable text. */
export function print(options: { json?: boolean }, value: unknown, readable: string): void {
  process.stdout.write(`${options.json ? JSON.stringify(value) : readable}\n`);
}

/** Progress and warnings go to standard error, which leaves standard output to the result. */
export function note(message: string): void {
  process.stderr.write(`${message}\n`);
}

/** Control characters in a name must not reach the terminal. */
const printable = (cell: string) => cell.replace(/\p{Control}/gu, " ");

export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const lines = [header, ...rows].map((row) => row.map(printable));
  const widths = header.map((_, column) => Math.max(...lines.map((line) => line[column]?.length ?? 0)));
  return lines
    .map((line) =>
      line
        .map((cell, column) => cell.padEnd(widths[column] ?? 0))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}
