import { spawnSync } from "node:child_process";

const reportUsage =
  "data:text/javascript,process.on('exit', () => console.error(JSON.stringify(process.resourceUsage())))";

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
