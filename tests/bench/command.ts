import { spawnSync } from "node:child_process";

// On Linux a process inherits its parent's maxRSS, so there the peak is read from the process's own status.
const reportUsage = `data:text/javascript,${encodeURIComponent(`
  const { existsSync, readFileSync } = process.getBuiltinModule("node:fs");
  process.on("exit", () => {
    const usage = process.resourceUsage();
    if (existsSync("/proc/self/status")) usage.maxRSS = /VmHWM:\\s*(\\d+)/.exec(readFileSync("/proc/self/status", "utf8"))?.[1] ?? usage.maxRSS;
    console.error(JSON.stringify(usage));
  });`)}`;

/** Runs the command. Its processor time includes that of its threads. */
export function ogive(...args) {
  const start = performance.now();
  const { stdout, stderr, status } = spawnSync(process.execPath, ["--import", reportUsage, "bin/ogive.mjs", ...args], {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(stderr);
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(stderr.trim().split("\n").at(-1));
  return {
    stdout,
    megabytes: maxRSS / 1024,
    cpu: (userCPUTime + systemCPUTime) / 1e6,
    seconds: (performance.now() - start) / 1000,
  };
}
