import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  chownSync,
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { failure } from "@/lib/errors";
import { canReach, serverAccount } from "./account";
import { binariesFor } from "./binaries";

const LOG_LINES_SHOWN = 12;
/** Enough for a web process on each of 24 cores. */
const MOST_CONNECTIONS = 300;
const SETTINGS = [
  "listen_addresses=127.0.0.1",
  "unix_socket_directories=",
  "timezone=UTC",
  `max_connections=${MOST_CONNECTIONS}`,
  // Some builds can compile queries and some cannot; all are to behave alike.
  "jit=off",
];
const INITDB_FLAGS = [
  "--auth=scram-sha-256",
  "--encoding=UTF8",
  "--locale=C",
  "--locale-provider=builtin",
  "--builtin-locale=C.UTF-8",
  "--no-instructions",
];
/** Above any that Linux gives out. */
const NO_PROCESS = 2 ** 22 + 1;

/**
 * How Windows ends a program, with nothing in its log, when a DLL is missing, is too old to have a function, or is for
 * another processor ([MS-ERREF] 2.3.1). Other systems' exit codes stop at 255.
 */
const LIBRARY_NOT_LOADED = new Set(["0xC0000135", "0xC0000139", "0xC000007B"]);

/** One Postgres data folder, and the commands that create, start and stop its server. */
export class Cluster {
  private readonly account = serverAccount();
  private readonly binaries = binariesFor(this.account);
  private readonly folder: string;
  private readonly log: string;
  private readonly lockFile: string;

  constructor(dataDir: string) {
    this.folder = join(dataDir, "postgres");
    this.lockFile = join(this.folder, "postmaster.pid");
    this.log = join(dataDir, "postgres.log");
  }

  get exists(): boolean {
    return existsSync(join(this.folder, "PG_VERSION"));
  }

  /** The port of the server that last ran here and did not shut down; it may be running still. */
  get recordedPort(): number | undefined {
    return existsSync(this.lockFile)
      ? Number(readFileSync(this.lockFile, "utf8").split("\n")[3]) || undefined
      : undefined;
  }

  /** Builds the folder beside its place and then moves it in, so that an interrupted start leaves no half of one. */
  async create(user: string, password: string): Promise<void> {
    const staging = `${this.folder}.new`;
    rmSync(staging, { recursive: true, force: true });
    mkdirSync(staging, { mode: 0o700 });
    const passwordFile = `${this.folder}.password`;
    writeFileSync(passwordFile, password, { mode: 0o600 });
    for (const path of [staging, passwordFile]) this.handOver(path);
    const input = openSync(passwordFile, "r");
    const args = (home: string) => [
      `--pgdata=${home}`,
      `--username=${user}`,
      `--pwfile=${home === staging ? passwordFile : "/dev/stdin"}`,
      ...INITDB_FLAGS,
    ];
    try {
      await this.run("initdb", staging, args, input);
    } finally {
      closeSync(input);
      rmSync(passwordFile);
    }
    renameSync(staging, this.folder);
  }

  async start(port: number): Promise<void> {
    const options = [`-p ${port}`, ...SETTINGS].join(" -c ");
    await this.run("pg_ctl", this.folder, (home) => ["start", "-D", home, "--wait", "--timeout=300", "-o", options]);
  }

  async stop(): Promise<void> {
    if (this.isRunning) await this.run("pg_ctl", this.folder, (home) => ["stop", "-D", home, "--wait", "-m", "fast"]);
  }

  /** After a crash or a reboot, the process id in the lock file may be a corpse's, or belong to something else. */
  get isRunning(): boolean {
    try {
      const pid = parseInt(readFileSync(this.lockFile, "utf8"));
      if (process.platform !== "linux") return process.kill(pid, 0);
      return /^\d+ \(postgres\) [^Z]/.test(readFileSync(`/proc/${pid}/stat`, "utf8")) && this.isHomeOf(pid);
    } catch {
      return false;
    }
  }

  /** Postgres clears its own lock file unless some process has that id. Its shared memory still guards the data. */
  forgetServer(): void {
    if (!existsSync(this.lockFile) || this.isRunning) return;
    const [pid = "", ...rest] = readFileSync(this.lockFile, "utf8").split("\n");
    if (existsSync(`/proc/${pid}`)) writeFileSync(this.lockFile, [NO_PROCESS, ...rest].join("\n"));
  }

  endOfLog(): { log: string; lines: string } {
    const lines = readFileSync(this.log, "utf8").trimEnd().split("\n").slice(-LOG_LINES_SHOWN).join("\n");
    return { log: this.log, lines };
  }

  /** Where that cannot be seen, it is taken to be. */
  private isHomeOf(pid: number): boolean {
    try {
      return readlinkSync(`/proc/${pid}/cwd`) === realpathSync(this.folder);
    } catch {
      return true;
    }
  }

  private handOver(path: string): void {
    const { uid, gid } = this.account;
    if (uid !== undefined && gid !== undefined) chownSync(path, uid, gid);
  }

  /**
   * The name by which the server's account can open a folder. On Linux, a process that was started inside a folder
   * reaches it as /proc/self/cwd even when it may not enter the folders above, such as root's home.
   */
  private nameOf(folder: string): string {
    if (canReach(this.account, folder)) return folder;
    if (process.platform === "linux") return "/proc/self/cwd";
    throw failure("unavailable", "postgres_folder_out_of_reach", { folder });
  }

  private async run(program: string, folder: string, args: (home: string) => string[], input?: number): Promise<void> {
    const output = openSync(this.log, "a", 0o600);
    const child = spawn(join(this.binaries, program), args(this.nameOf(folder)), {
      ...this.account,
      cwd: folder,
      // In a group of its own, so that Ctrl-C reaches Ogive alone, which then stops things in order.
      detached: true,
      env: { NODE_ENV: process.env.NODE_ENV, PATH: process.env.PATH, SystemRoot: process.env.SystemRoot, LC_ALL: "C" },
      stdio: [input ?? "ignore", output, output],
    });
    closeSync(output);
    const [code] = (await once(child, "exit")) as [number | null];
    if (code === 0) return;
    const status = `0x${((code ?? 0) >>> 0).toString(16).toUpperCase()}`;
    if (LIBRARY_NOT_LOADED.has(status)) throw failure("unavailable", "postgres_needs_visual_cpp", { program, status });
    throw failure("unavailable", "postgres_failed", { program, ...this.endOfLog() });
  }
}
