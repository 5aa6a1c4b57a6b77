import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The first of these programs that the machine has. Debian keeps servers in /usr/sbin, off most users' PATH. */
export const findProgram = (...names) =>
  names
    .flatMap((name) => [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin"].map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
