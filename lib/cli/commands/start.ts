import cluster from "node:cluster";
import { failure } from "@/lib/errors";
import { logFault } from "@/lib/log";
import { createSetupLink } from "@/lib/services/accounts/invitations";
import { operator } from "@/lib/services/accounts/principal";
import { addDemoCourse } from "@/lib/services/install/add-demo-course";
import type { OpenDatabase } from "@/lib/services/install/open-database";
import { sweep } from "@/lib/services/install/sweep";
import { startWorker } from "@/lib/services/worker/start-worker";
import { settings } from "@/lib/settings";
import type { HttpServer, ServerModule } from "../http-server";
import { note, print } from "../output";
import { READY, startProcesses } from "../processes";
import { stopRequested } from "../stop-requested";
import { withDatabase } from "../with-database";

export interface StartOptions {
  dev?: boolean;
  json?: boolean;
  worker: boolean;
  workers?: number;
}

const SWEEP_EVERY_MS = 60_000;

function greeting(url: string, setupUrl: string | undefined): string {
  const setup = setupUrl ? `\n\n  Create the owner's account with this link, which works once:\n  ${setupUrl}` : "";
  return `\n  Ogive is running at ${url}${setup}\n\n  Press Ctrl-C to stop.\n`;
}

/** Returns how to stop. */
async function serve(
  packageRoot: string,
  http: ServerModule,
  server: HttpServer,
  database: OpenDatabase,
  options: StartOptions,
) {
  const isDatabaseUp = database.watch();
  if (options.workers) {
    http.requireBuild(packageRoot);
    http.gatherMetrics();
    await server.close();
    return startProcesses(packageRoot, options.workers, options.worker);
  }
  await server.serve({ isDev: options.dev ?? false, isDatabaseUp });
  const worker = options.worker ? await startWorker() : undefined;
  return { stop: () => Promise.all([server.close(), worker?.stop()]) };
}

/** One of the web processes of `--workers`. It takes its share of the port only once it can answer. */
function serveForCluster(packageRoot: string, server: HttpServer, stopped: Promise<void>): Promise<void> {
  return withDatabase(packageRoot, async (database) => {
    await server.serve({ isDev: false, isDatabaseUp: database.watch() });
    await server.listen();
    process.send?.(READY);
    await stopped;
    await server.close();
  });
}

export async function start(packageRoot: string, http: ServerModule, options: StartOptions): Promise<void> {
  const stopped = stopRequested();
  const server = http.createHttpServer(packageRoot);
  if (cluster.isWorker) return serveForCluster(packageRoot, server, stopped);
  if (options.dev && options.workers) throw failure("bad_request", "dev_with_workers");
  const { publicUrl, databaseUrl, dataDir } = settings();
  await server.listen();
  note(databaseUrl ? "Connecting to the database..." : `Starting the database in ${dataDir}...`);

  await withDatabase(packageRoot, async (database) => {
    await addDemoCourse(packageRoot);
    const setupUrl = await createSetupLink(operator);
    await sweep();
    const serving = await serve(packageRoot, http, server, database, options);
    print(options, { url: publicUrl, setup_url: setupUrl ?? null }, greeting(publicUrl, setupUrl));

    const sweeper = setInterval(() => void sweep().catch(logFault), SWEEP_EVERY_MS);
    await stopped;
    note("Stopping...");
    clearInterval(sweeper);
    await serving.stop();
  });
}
