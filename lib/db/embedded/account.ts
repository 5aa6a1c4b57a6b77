import { execFileSync, spawnSync } from "node:child_process";

/** Who the server runs as. Empty for whoever runs Ogive. */
export interface Account {
  uid?: number;
  gid?: number;
}

const NOBODY = 65534;

function idOfNobody(flag: "-u" | "-g"): number {
  try {
    return Number(execFileSync("id", [flag, "nobody"], { encoding: "utf8", stdio: "pipe" }));
  } catch {
    return NOBODY;
  }
}

/** Postgres refuses to run as root. */
export function serverAccount(): Account {
  return process.getuid?.() === 0 ? { uid: idOfNobody("-u"), gid: idOfNobody("-g") } : {};
}

/** False if the path lies under a folder that the account may not enter, such as root's home. */
export function canReach(account: Account, path: string): boolean {
  return account.uid === undefined || spawnSync("test", ["-x", path], { ...account, cwd: "/" }).status === 0;
}
