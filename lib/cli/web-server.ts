import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer, type RequestListener, type Server } from "node:http";
import { join } from "node:path";
import { OgiveError } from "@/lib/errors";
import type { Settings } from "@/lib/settings";

/** How long requests under way get to finish at shutdown. */
const DRAIN_MS = 5000;
/** Longer than proxies and clients keep an idle connection, so that they are the ones to close it. */
const KEEP_ALIVE_MS = 65_000;

const starting: RequestListener = (_, response) => {
  response.writeHead(503, { "retry-after": "1", "content-type": "text/plain" }).end("Ogive is starting.\n");
};

/** Next answers 500 to a path with a broken percent escape. */
function isWellFormed(url = ""): boolean {
  try {
    decodeURIComponent(url.split("?")[0] ?? "");
    return true;
  } catch {
    return false;
  }
}

const malformed: RequestListener = (_, response) => {
  const error = { status: 400, code: "bad_request", message: "The path has a percent escape that is not UTF-8." };
  response.writeHead(400, { "content-type": "application/json" }).end(JSON.stringify({ error }));
};

/** Holds the port from the first moment, and answers 503 until `serve` is called. */
export class WebServer {
  private handle = starting;
  private readonly server: Server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, (request, response) => {
    // Rate limits go by this header, so a client may not choose it.
    if (!this.address.trustProxy) request.headers["x-forwarded-for"] = request.socket.remoteAddress;
    (isWellFormed(request.url) ? this.handle : malformed)(request, response);
  });

  constructor(private readonly address: Pick<Settings, "host" | "port" | "trustProxy">) {}

  async listen(): Promise<void> {
    const { host, port } = this.address;
    try {
      await once(this.server.listen(port, host), "listening");
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      const cause = code === "EADDRINUSE" ? "it is in use, perhaps by another Ogive" : message;
      throw new OgiveError(
        "unavailable",
        `Cannot listen on ${host}:${port}: ${cause}. Choose with PORT and OGIVE_HOST.`,
      );
    }
  }

  async serve(packageRoot: string, dev: boolean): Promise<void> {
    if (!dev && !existsSync(join(packageRoot, ".next", "BUILD_ID"))) {
      throw new OgiveError("unavailable", "The pages have not been built. Run `npm run build`, or use `npm start`.");
    }
    // Next logs its progress to standard output, which is kept for the command's result.
    console.log = console.info = console.error;
    const { default: next } = await import("next");
    const { host: hostname, port } = this.address;
    const app = next({ dev, dir: packageRoot, hostname, port, httpServer: this.server, webpack: true });
    await app.prepare();
    const handle = app.getRequestHandler();
    this.handle = (request, response) => void handle(request, response);
  }

  async close(): Promise<void> {
    if (!this.server.listening) return;
    const closed = once(this.server.close(), "close");
    // A connection whose request finishes from now on would otherwise stay open until its keep-alive ends.
    const sweeping = setInterval(() => this.server.closeIdleConnections(), 50);
    await Promise.race([closed, new Promise((resolve) => setTimeout(resolve, DRAIN_MS).unref())]);
    clearInterval(sweeping);
    this.server.closeAllConnections();
  }
}
