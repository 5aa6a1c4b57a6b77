/* What runs on other threads, so that no request waits behind it. Each loads its code at first use. */
import type { Solver } from "@/lib/engine/testing/situation";
import type { ExportOrder, Written } from "../imports/write-export";
import type { Outcome } from "../jobs/job";
import { locateWorker, type JobOrder } from "../jobs/threads";

export async function solve(program: string): Promise<ReturnType<Solver>> {
  const solver = await (await import("../jobs/solver")).loadSolver();
  return solver(program);
}

export const exportFile = async (order: ExportOrder): Promise<Written> =>
  (await import("../imports/write-export")).writeExport(order);

const REPORT_EVERY_MS = 100;

export async function job({ id, port, filename }: JobOrder): Promise<Outcome> {
  locateWorker(filename);
  let reportedAt = 0;
  return (await import("./perform")).perform(id, (progress, stage) => {
    if (Date.now() - reportedAt < REPORT_EVERY_MS) return;
    reportedAt = Date.now();
    port.postMessage({ progress, stage });
  });
}
