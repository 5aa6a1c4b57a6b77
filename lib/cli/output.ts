import type { Command } from "commander";

/** Adds a command that has the option `--json`. */
export const withJson = (parent: Command, usage: string, description: string): Command =>
  parent.command(usage).description(description).option("--json", "print one JSON value");

/** Prints a command's result: one JSON value with `--json`, otherwise the readable text. */
export function print(options: { json?: boolean }, value: unknown, readable: string | (() => string)): void {
  process.stdout.write(
    `${options.json ? JSON.stringify(value) : typeof readable === "string" ? readable : readable()}\n`,
  );
}

/** Progress and warnings go to standard error, which leaves standard output to the result. */
export function note(message: string): void {
  process.stderr.write(`${message}\n`);
}

/** Control characters in a name must not reach the terminal. */
const printable = (cell: string) => cell.replace(/\p{Control}/gu, " ");

export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const lines = [header, ...rows].map((row) => row.map(printable));
  const widths = header.map((_, column) =>
    lines.reduce((widest, line) => Math.max(widest, line[column]?.length ?? 0), 0),
  );
  return lines
    .map((line) =>
      line
        .map((cell, column) => cell.padEnd(widths[column] ?? 0))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}

export const decimals = (value: number, places = 3): string => value.toFixed(places).replace(/^-(0\.0*)$/, "$1");

/** A test of one scale reports plain values; one of several, lists. */
export const oneOrMany = <T>(values: T[]): T | T[] | undefined => (values.length === 1 ? values[0] : values);

/** Returns a function to call as each of `total` things is done. It shows a percentage, on a terminal only. */
export function progress(label: string, total: number): () => void {
  let [done, shown] = [0, -1];
  return () => {
    const percent = Math.floor((100 * ++done) / total);
    if (!process.stderr.isTTY || percent === shown) return;
    shown = percent;
    process.stderr.write(done === total ? "\r\x1b[K" : `\r${label}: ${percent}%`);
  };
}
