import pg from "pg";

/** How a serving process names this connection, by which others can tell that it is there. */
export const WATCHER_NAME = "ogive watcher";

const BEAT_MS = { up: 1000, down: 250 };
const TIMEOUT_MS = 2500;

/** Asks the database each second whether it is there, on a connection of its own that no load holds up. */
export class DatabaseWatch {
  isUp = true;
  private client?: pg.Client;
  private timer?: NodeJS.Timeout;
  private isStopped = false;

  /** `whileDown` runs before each further try. */
  constructor(
    private readonly connectionString: string,
    private readonly hooks: { onChange: (isUp: boolean) => void; whileDown?: () => Promise<void> },
  ) {
    this.beatIn(0);
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    clearTimeout(this.timer);
    await this.client?.end().catch(() => undefined);
  }

  private beatIn(milliseconds: number): void {
    this.timer = setTimeout(() => void this.beat(), milliseconds);
  }

  private async beat(): Promise<void> {
    this.timer = undefined;
    // One silence may be this process's own, if it was busy.
    const isUp = (await this.answers()) || (await this.answers());
    if (this.isStopped) return;
    if (isUp !== this.isUp) this.hooks.onChange((this.isUp = isUp));
    if (!isUp) await this.hooks.whileDown?.().catch(() => undefined);
    this.beatIn(isUp ? BEAT_MS.up : BEAT_MS.down);
  }

  private connect(): Promise<unknown> {
    const limits = { connectionTimeoutMillis: TIMEOUT_MS, query_timeout: TIMEOUT_MS };
    this.client = new pg.Client({ connectionString: this.connectionString, application_name: WATCHER_NAME, ...limits });
    // A connection that breaks is news at once.
    this.client.on("error", () => {
      if (!this.timer || this.isStopped) return;
      clearTimeout(this.timer);
      this.beatIn(0);
    });
    return this.client.connect();
  }

  private async answers(): Promise<boolean> {
    if (this.isStopped) return false;
    try {
      if (!this.client) await this.connect();
      await this.client?.query("select");
      return true;
    } catch {
      void this.client?.end().catch(() => undefined);
      this.client = undefined;
      return false;
    }
  }
}
