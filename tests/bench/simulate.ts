import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "../support/folders";
import { mark, timed } from "./marks";

const reportPeak = "data:text/javascript,process.on('exit', () => console.error(process.resourceUsage().maxRSS))";

function ogive(...args) {
  const { stdout, stderr, status } = spawnSync(process.execPath, ["--import", reportPeak, "bin/ogive.mjs", ...args], {
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(stderr);
  return { stdout, megabytes: Number(stderr.trim().split("\n").at(-1)) / 1024 };
}

export function benchSimulate() {
  const folder = scratchFolder();
  const [bank, design] = ["bank.csv", "design.json"].map((name) => join(folder.path, name));
  writeFileSync(bank, ogive("generate-bank", "1000").stdout);
  writeFileSync(design, JSON.stringify({ stop: { max_items: 20 } }));
  const simulate = (count) => ogive("simulate", bank, "--design", design, "--examinees", String(count), "--json");

  const baseline = simulate(1).megabytes;
  let run;
  const seconds = timed(() => (run = simulate(100_000))) / 1000;
  folder.remove();
  const { examinees, mean_length } = JSON.parse(run.stdout).summary;
  mark(
    `ogive simulate, ${examinees.toLocaleString("en")} examinees, ${mean_length} items each from 1,000, within 500 MB`,
    `${run.megabytes.toFixed(0)} MB, ${(run.megabytes / baseline).toFixed(2)} times that for one examinee; ${seconds.toFixed(1)} s`,
    run.megabytes <= 500,
  );
}
