/* `ogive start --workers N`: the first process keeps N web processes and a job worker alive, and serves nothing itself. */
import { fork, type ChildProcess } from "node:child_process";
import cluster from "node:cluster";
import { once } from "node:events";
import { join } from "node:path";
import { failure } from "@/lib/errors";
import { log } from "@/lib/log";

const RESTART_MS = 250;
/** One that ends this soon after its start is not restarted so eagerly. */
const SHORT_LIFE_MS = 2000;
export const READY = "ogive:ready";

/** Resolves once every process is at work. They end with this one, however it ends. */
export async function startProcesses(
  packageRoot: string,
  web: number,
  hasWorker: boolean,
): Promise<{ stop(): Promise<void> }> {
  const exec = join(packageRoot, "bin", "ogive.mjs");
  const stdio = ["ignore", "ignore", "inherit", "ipc"] as const;
  // Each accepts for itself. A connection that this process handed to one just killed would never be answered or closed.
  cluster.schedulingPolicy = cluster.SCHED_NONE;
  cluster.setupPrimary({ exec, args: ["start", "--no-worker"], stdio: [...stdio] });
  const starters = { web: () => cluster.fork().process, worker: () => fork(exec, ["worker"], { stdio: [...stdio] }) };
  const running = new Set<ChildProcess>();
  let isStopping = false;

  function keepAlive(role: keyof typeof starters): Promise<void> {
    const child = starters[role]();
    const startedAt = Date.now();
    running.add(child);
    return new Promise((resolve, reject) => {
      child.on("message", (message) => {
        if (message !== READY) return;
        log().info({ role, child: child.pid }, "process started");
        resolve();
      });
      child.on("exit", (code, signal) => {
        running.delete(child);
        reject(failure("unavailable", "process_did_not_start", { role }));
        const again = () => {
          if (isStopping) return;
          log().warn({ role, child: child.pid, code, signal }, "process ended, and is started again");
          keepAlive(role).catch(() => undefined);
        };
        setTimeout(again, Date.now() - startedAt < SHORT_LIFE_MS ? SHORT_LIFE_MS : RESTART_MS);
      });
    });
  }

  async function stop(): Promise<void> {
    isStopping = true;
    await Promise.all([...running].flatMap((child) => (child.kill("SIGTERM") ? once(child, "exit") : [])));
  }

  const starting = Array.from({ length: web }, () => keepAlive("web"));
  if (hasWorker) starting.push(keepAlive("worker"));
  await Promise.all(starting).catch(async (error: unknown) => {
    await stop();
    throw error;
  });
  return { stop };
}
