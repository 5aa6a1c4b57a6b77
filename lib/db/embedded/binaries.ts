import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, isAbsolute, join } from "node:path";
import type { Account } from "./account";
import { packagedBinaries } from "./packaged";

/** Any build of one major version opens the same data folder, so builds may come and go on a machine. */
const MAJOR = 17;
/** Debian and Ubuntu keep the server's programs off PATH. */
const DEBIAN_FOLDER = `/usr/lib/postgresql/${MAJOR}/bin`;
const PROGRAMS = ["postgres", "initdb", "pg_ctl"].map((name) => (process.platform === "win32" ? `${name}.exe` : name));

function serves(account: Account, folder: string): boolean {
  // Client packages have pg_ctl too, but no server.
  if (!isAbsolute(folder) || !PROGRAMS.every((name) => existsSync(join(folder, name)))) return false;
  const { status, stdout } = spawnSync(join(folder, "postgres"), ["--version"], {
    ...account,
    cwd: "/",
    encoding: "utf8",
    timeout: 5000,
  });
  return status === 0 && stdout.includes(`(PostgreSQL) ${MAJOR}.`);
}

/**
 * The folder with `initdb` and `pg_ctl`, where `account` can run them. The machine's own Postgres comes first: it has a
 * known maker, and gets security fixes with the machine.
 */
export function binariesFor(account: Account): string {
  const folders = [...(process.env.PATH ?? "").split(delimiter), DEBIAN_FOLDER];
  return folders.find((folder) => serves(account, folder)) ?? packagedBinaries(account);
}
