import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "../support/folders";
import { ogive } from "./command";
import { mark } from "./marks";

export function benchSimulate() {
  const folder = scratchFolder();
  const [bank, design] = ["bank.csv", "design.json"].map((name) => join(folder.path, name));
  writeFileSync(bank, ogive("generate-bank", "1000").stdout);
  writeFileSync(design, JSON.stringify({ stop: { max_items: 20 } }));
  const simulate = (count) => ogive("simulate", bank, "--design", design, "--examinees", String(count), "--json");

  const baseline = simulate(1).megabytes;
  const run = simulate(100_000);
  folder.remove();
  const { examinees, mean_length } = JSON.parse(run.stdout).summary;
  mark(
    `ogive simulate, ${examinees.toLocaleString("en")} examinees, ${mean_length} items each from 1,000, within 500 MB`,
    `${run.megabytes.toFixed(0)} MB, ${(run.megabytes / baseline).toFixed(2)} times that for one examinee; ${run.seconds.toFixed(1)} s`,
    run.megabytes <= 500,
  );
}
