import { createSetupLink } from "@/lib/services/accounts/invitations";
import { operator } from "@/lib/services/accounts/principal";
import { addDemoCourse } from "@/lib/services/install/add-demo-course";
import { sweep } from "@/lib/services/install/sweep";
import { startWorker } from "@/lib/services/jobs/start-worker";
import { settings } from "@/lib/settings";
import { note, print } from "../output";
import { stopRequested } from "../stop-requested";
import { WebServer } from "../web-server";
import { withDatabase } from "../with-database";

const SWEEP_EVERY_MS = 60_000;

function greeting(url: string, setupUrl: string | undefined): string {
  const setup = setupUrl ? `\n\n  Create the owner's account with this link, which works once:\n  ${setupUrl}` : "";
  return `\n  Ogive is running at ${url}${setup}\n\n  Press Ctrl-C to stop.\n`;
}

export async function start(
  packageRoot: string,
  options: { dev?: boolean; json?: boolean; worker: boolean },
): Promise<void> {
  const stopped = stopRequested();
  const { publicUrl, databaseUrl, dataDir } = settings();
  const server = new WebServer(settings());
  await server.listen();
  note(databaseUrl ? "Connecting to the database..." : `Starting the database in ${dataDir}...`);

  await withDatabase(packageRoot, async () => {
    await addDemoCourse(packageRoot);
    const setupUrl = await createSetupLink(operator);
    await sweep();
    await server.serve(packageRoot, options.dev ?? false);
    const worker = options.worker ? await startWorker() : undefined;
    print(options, { url: publicUrl, setup_url: setupUrl ?? null }, greeting(publicUrl, setupUrl));

    const sweeper = setInterval(() => void sweep().catch(console.error), SWEEP_EVERY_MS);
    await stopped;
    note("Stopping...");
    clearInterval(sweeper);
    await Promise.all([server.close(), worker?.stop()]);
  });
}
