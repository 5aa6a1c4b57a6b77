import { spawnSync } from "node:child_process";

const RSCRIPT = process.env.OGIVE_RSCRIPT ?? "Rscript";

function runR(code) {
  const env = { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" };
  return spawnSync(RSCRIPT, ["-e", `suppressMessages(library(mirt)); ${code}`], { encoding: "utf8", env });
}

/** Nothing if R or mirt is not installed. */
export const mirtVersion = () => runR('cat(format(packageVersion("mirt")))').stdout || undefined;

/** What mirt takes, at its defaults, to run `fit` on the table `x` and then to give everyone's EAP scores, if `isScored`. */
export function timeMirt(path, fit, isScored) {
  const { stdout, stderr, status } = runR(
    `x <- read.csv(${JSON.stringify(path)}); a <- system.time(f <- ${fit}); ` +
      `b <- system.time(${isScored ? "fscores(f)" : "0"}); ` +
      `cat(a[1] + a[2], a[3], b[1] + b[2], sprintf("%.3f", logLik(f)))`,
  );
  if (status !== 0) throw new Error(stderr);
  const [cpu, seconds, scoring, logLikelihood] = stdout.trim().split("\n").at(-1).split(" ").map(Number);
  return { cpu, seconds, scoring, logLikelihood };
}
