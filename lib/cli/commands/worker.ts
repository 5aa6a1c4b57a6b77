import { startWorker } from "@/lib/services/worker/start-worker";
import { note, print } from "../output";
import { READY } from "../processes";
import { stopRequested } from "../stop-requested";
import { withDatabase } from "../with-database";

export async function work(packageRoot: string, options: { json?: boolean }): Promise<void> {
  const stopped = stopRequested();
  await withDatabase(packageRoot, async (database) => {
    database.watch();
    const worker = await startWorker();
    process.send?.(READY);
    print(options, { status: "running" }, "The worker is taking jobs. Press Ctrl-C to stop.");
    await stopped;
    if (!process.send) note("Stopping...");
    await worker.stop();
  });
}
