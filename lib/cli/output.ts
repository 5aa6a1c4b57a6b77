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
export const printable = (cell: string): string => cell.replace(/\p{Control}/gu, " ");

export function warn(messages: readonly string[] = []): void {
  for (const message of messages) note(`Warning: ${printable(message)}`);
}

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

/** A figure that may be lacking. */
export const figure = (value: number | null | undefined, places = 3): string =>
  typeof value === "number" ? decimals(value, places) : "";

export const count = (value: number): string => value.toLocaleString("en", { maximumFractionDigits: 1 });

const BAR_WIDTH = 20;

/** Returns a function to call with the share that is done. It draws on a terminal only, and clears itself at 1. */
export function progressBar(label: string): (share: number, detail?: string) => void {
  let shown = "";
  return (share, detail = "") => {
    if (!process.stderr.isTTY) return;
    const bar = "#".repeat(Math.floor(BAR_WIDTH * share)).padEnd(BAR_WIDTH, "-");
    const line = share < 1 ? `${label} [${bar}] ${Math.floor(100 * share)}% ${detail}` : "";
    if (line !== shown) process.stderr.write(`\r\x1b[K${(shown = line).slice(0, (process.stderr.columns || 80) - 1)}`);
  };
}

/** Returns a function to call as each of `total` things is done. */
export function progress(label: string, total: number): () => void {
  const show = progressBar(label);
  let done = 0;
  return () => show(++done / total);
}
