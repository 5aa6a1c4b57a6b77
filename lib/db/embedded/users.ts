/* The processes that use one embedded server. Each keeps an entry in a folder, and the last to leave stops the server. */
import { randomBytes } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** Places in /proc/PID/stat, counted from the field after the program's name. See proc(5). */
const STATE = 0;
const START_TIME = 19;
const ZOMBIE = "Z";

/**
 * What tells a running process from an earlier one with the same id, as after a reboot or in a restarted container.
 * It is empty where the system does not say, and undefined if no such process runs.
 */
function identityOf(pid: number): string | undefined {
  try {
    if (process.platform !== "linux") {
      process.kill(pid, 0);
      return "";
    }
    const stat = readFileSync(`/proc/${pid}/stat`, "utf8");
    const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    return fields[STATE] === ZOMBIE ? undefined : fields[START_TIME];
  } catch {
    return undefined;
  }
}

export class Users {
  private readonly folder: string;
  /** An entry's name begins with its process id, and it holds that process's identity. */
  private readonly own: string;

  constructor(dataDir: string) {
    this.folder = join(dataDir, "processes");
    this.own = join(this.folder, `${process.pid}-${randomBytes(4).toString("hex")}`);
    mkdirSync(this.folder, { recursive: true });
  }

  join(): void {
    writeFileSync(this.own, identityOf(process.pid) ?? "");
  }

  leave(): void {
    rmSync(this.own, { force: true });
  }

  /** Removes the entries of processes that were killed, and counts the rest. */
  sweep(): number {
    let living = 0;
    for (const name of readdirSync(this.folder)) {
      if (this.isAlive(name)) living += 1;
      else rmSync(join(this.folder, name), { force: true });
    }
    return living;
  }

  private isAlive(name: string): boolean {
    const identity = identityOf(parseInt(name));
    if (identity === undefined) return false;
    try {
      // An entry is empty while it is being written, or if release 0.1.0 wrote it.
      return ["", identity].includes(readFileSync(join(this.folder, name), "utf8"));
    } catch (error) {
      return (error as NodeJS.ErrnoException).code !== "ENOENT";
    }
  }
}
