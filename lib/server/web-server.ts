import { once } from "node:events";
import { createServer, type RequestListener, type Server, type ServerResponse } from "node:http";
import type { HttpServer } from "@/lib/cli/http-server";
import { failure } from "@/lib/errors";
import { settings } from "@/lib/settings";
import { front } from "./front";
import { startNext } from "./pages";
import { refuse } from "./refusals";

/** How long requests under way get to finish at shutdown. */
const DRAIN_MS = 8000;
/** Longer than proxies and clients keep an idle connection, so that they are the ones to close it. */
const KEEP_ALIVE_MS = 65_000;
/** Enough for a school to press Start at once. */
const BACKLOG = 4096;

const starting = failure("unavailable", "server_starting");

/** Holds the port from the first moment, and answers 503 until `serve` is called. */
export class WebServer implements HttpServer {
  private handle: RequestListener = (request, response) => refuse(request, response, starting);
  private readonly underWay = new Set<ServerResponse>();
  private readonly server: Server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, (request, response) => {
    this.underWay.add(response.on("close", () => this.underWay.delete(response)));
    if (!this.server.listening) response.shouldKeepAlive = false;
    this.handle(request, response);
  });

  constructor(private readonly packageRoot: string) {}

  async listen(): Promise<void> {
    const { host, port } = settings();
    try {
      await once(this.server.listen({ port, host, backlog: BACKLOG }), "listening");
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      const address = `${host}:${port}`;
      if (code === "EADDRINUSE") throw failure("unavailable", "port_in_use", { address });
      throw failure("unavailable", "cannot_listen", { address, cause: message });
    }
  }

  async serve({ isDev, isDatabaseUp }: Parameters<HttpServer["serve"]>[0]): Promise<void> {
    const { packageRoot } = this;
    const next = await startNext(packageRoot, isDev, this.server);
    // Loaded only now: it brings most of the services, and the port is to be taken at once.
    const { withDirectRoutes } = await import("./direct");
    this.handle = front({ packageRoot, isDev, isDatabaseUp, routes: withDirectRoutes(next) });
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
