/* What `ogive start` needs of lib/server, which stands above the command line. bin/ogive.mjs hands it in. */

export interface HttpServer {
  /** Takes the port. Requests get 503 until `serve` is called. */
  listen(): Promise<void>;
  serve(options: { isDev: boolean; isDatabaseUp: () => boolean }): Promise<void>;
  close(): Promise<void>;
}

export interface ServerModule {
  createHttpServer(packageRoot: string): HttpServer;
  /** Fails unless the pages have been built. */
  requireBuild(packageRoot: string): void;
  /** For the first process of `--workers`, which adds up the others' metrics. */
  gatherMetrics(): void;
}

export type LoadServer = () => Promise<ServerModule>;
