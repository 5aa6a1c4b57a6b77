import { backUp, restore } from "@/lib/services/install/backup";
import { print } from "../output";
import { withDatabase } from "../with-database";

interface Options {
  json?: boolean;
  replace?: boolean;
}

function report(
  options: Options,
  file: string,
  { created_at, tables }: Awaited<ReturnType<typeof backUp>>,
  verb: string,
) {
  const rows = tables.reduce((total, table) => total + table.rows, 0);
  print(
    options,
    { file, created_at, rows },
    `${verb} ${file}: ${rows.toLocaleString("en")} rows, as of ${created_at}.`,
  );
}

export async function backUpTo(packageRoot: string, named: string | undefined, options: Options): Promise<void> {
  const file = named ?? `ogive-${new Date().toISOString().slice(0, 19).replaceAll(":", "")}.backup`;
  report(options, file, await withDatabase(packageRoot, () => backUp(file)), "Wrote");
}

export async function restoreFrom(packageRoot: string, file: string, options: Options): Promise<void> {
  const header = await withDatabase(packageRoot, () => restore(packageRoot, file, options.replace ?? false));
  report(options, file, header, "Restored");
}
