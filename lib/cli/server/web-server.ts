import { once } from "node:events";
import { createServer, type RequestListener, type Server, type ServerResponse } from "node:http";
import { OgiveError } from "@/lib/errors";
import type { Settings } from "@/lib/settings";
import { withDirectRoutes } from "./direct";
import { front } from "./front";
import { startNext } from "./pages";
import { refuse } from "./refusals";

/** How long requests under way get to finish at shutdown. */
const DRAIN_MS = 8000;
/** Longer than proxies and clients keep an idle connection, so that they are the ones to close it. */
const KEEP_ALIVE_MS = 65_000;
/** Enough for a school to press Start at once. */
const BACKLOG = 4096;

const starting = new OgiveError("unavailable", "Ogive is starting.");

/** Holds the port from the first moment, and answers 503 until `serve` is called. */
export class WebServer {
  private handle: RequestListener = (request, response) => refuse(request, response, starting);
  private readonly underWay = new Set<ServerResponse>();
  private readonly server: Server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, (request, response) => {
    this.underWay.add(response.on("close", () => this.underWay.delete(response)));
    if (!this.server.listening) response.shouldKeepAlive = false;
    this.handle(request, response);
  });

  constructor(private readonly address: Pick<Settings, "host" | "port">) {}

  async listen(): Promise<void> {
    const { host, port } = this.address;
    try {
      await once(this.server.listen({ port, host, backlog: BACKLOG }), "listening");
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      const cause = code === "EADDRINUSE" ? "it is in use, perhaps by another Ogive" : message;
      throw new OgiveError(
        "unavailable",
        `Cannot listen on ${host}:${port}: ${cause}. Choose with PORT and OGIVE_HOST.`,
      );
    }
  }

  async serve(packageRoot: string, isDev: boolean, isDatabaseUp: () => boolean): Promise<void> {
    const next = await startNext(packageRoot, isDev, this.server);
    const routes = isDev ? next : await withDirectRoutes(packageRoot, next);
    this.handle = front({ packageRoot, isDev, isDatabaseUp, routes });
  }

  /** Takes no new connection, and lets each request under way finish as the last on its own. */
  async close(): Promise<void> {
    if (!this.server.listening) return;
    for (const response of this.underWay) response.shouldKeepAlive = false;
    const closed = once(this.server.close(), "close");
    const sweeping = setInterval(() => this.server.closeIdleConnections(), 50);
    await Promise.race([closed, new Promise((resolve) => setTimeout(resolve, DRAIN_MS).unref())]);
    clearInterval(sweeping);
    this.server.closeAllConnections();
  }
}
