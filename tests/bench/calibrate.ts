import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { calibrate } from "@/lib/engine/calibration/calibrate";
import { itemModel } from "@/lib/engine/irt/item-model";
import { scoreEveryone } from "@/lib/engine/scoring/everyone";
import { Scorer } from "@/lib/engine/scoring/scorer";
import { scratchFolder } from "../support/folders";
import { benchData, benchItems, writeCsv } from "./calibration-data";
import { ogive } from "./command";
import { cost, mark } from "./marks";
import { mirtVersion, timeMirt } from "./mirt";
import { textbookEm } from "./textbook-em";

/** mirt 1.45's processor seconds, at its own tolerance and without standard errors, on the machine of the docs. */
const MIRT = { "2PL": 20.7, GRM: 7.2, EAP: 8.2 };
const AS_MIRT = { tolerance: 1e-4, standard_errors: "none" };
const ROUNDS = 5;

async function fitCost(data, rounds = ROUNDS) {
  const { seconds, result } = await cost(() => calibrate(data, AS_MIRT), rounds);
  if (!result.value.converged) throw new Error("A calibration did not converge");
  return { seconds, ...result.value };
}

async function benchAgainstPeers(items, data) {
  const rows = Array.from(data.starts.subarray(1), (end) => data.categories.subarray(end - items.length, end));
  const own = await fitCost(data);
  const textbook = await cost(() => textbookEm(rows, AS_MIRT.tolerance), 1);
  const apart = Math.max(
    ...own.items.flatMap((item, at) =>
      ["a", "b"].map((name) => Math.abs(item[name] - textbook.result.items[at][name])),
    ),
  );
  mark(
    "A 2PL on 100,000 x 50, 50 times as fast as a textbook EM",
    `${(textbook.seconds / own.seconds).toFixed(0)} times: ${own.seconds.toFixed(2)} s and ${own.cycles} cycles against ${textbook.seconds.toFixed(1)} s and ${textbook.result.cycles}; estimates within ${apart.toFixed(4)}`,
    textbook.seconds >= 50 * own.seconds && apart < 0.01,
  );
  const graded = await fitCost(benchData(benchItems(30, "GRM"), 20_000));
  const scores = await cost(() =>
    scoreEveryone(
      data,
      items.map((item) => itemModel(item, 1)),
      new Scorer(),
    ),
  );
  for (const [name, what, { seconds }] of [
    ["2PL", "The same", own],
    ["GRM", "A GRM on 20,000 x 30", graded],
    ["EAP", "100,000 EAP scores", scores],
  ])
    mark(
      `${what}, in a twentieth of mirt's ${MIRT[name]} s`,
      `${seconds.toFixed(2)} s, 1/${(MIRT[name] / seconds).toFixed(0)}`,
      20 * seconds <= MIRT[name],
    );
}

async function benchSparse() {
  const few = await fitCost(benchData(benchItems(200), 100_000, 20), 3);
  const many = await fitCost(benchData(benchItems(2000), 100_000, 20), 3);
  mark(
    "2,000,000 answers among 2,000 items, at under twice their cost among 200",
    `${(many.seconds / few.seconds).toFixed(2)} times: ${many.seconds.toFixed(2)} s against ${few.seconds.toFixed(2)} s`,
    many.seconds < 2 * few.seconds,
  );
}

function benchCommands(items, data) {
  const folder = scratchFolder();
  const [small, large] = [data, benchData(items, 1_000_000)].map((own, at) =>
    writeCsv(join(folder.path, `${at}.csv`), own),
  );
  const middle = (...args) =>
    [0, 1, 2].map(() => ogive(...args, "--json")).sort((one, other) => one.cpu - other.cpu)[1];
  const usual = middle("calibrate", small, "--model", "2PL");
  const million = ogive("calibrate", large, "--model", "2PL", "--json");
  writeFileSync(join(folder.path, "bank.json"), JSON.stringify(items));
  const scored = middle("score", join(folder.path, "bank.json"), small);
  const peer = mirtVersion() && timeMirt(small, "mirt(x, 1, verbose = FALSE)", false);
  folder.remove();
  const figures = ({ seconds, cpu, megabytes }) =>
    `${seconds.toFixed(2)} s (${cpu.toFixed(2)} s of processor), ${megabytes.toFixed(0)} MB`;
  mark(
    "ogive calibrate on 100,000 x 50, with reading and standard errors, within 2 s",
    figures(usual),
    usual.seconds <= 2,
  );
  if (peer)
    mark(
      "The same on the clock, 30 times as fast as mirt's fit alone",
      `${(peer.seconds / usual.seconds).toFixed(0)} times, against ${peer.seconds.toFixed(1)} s (${peer.cpu.toFixed(1)} s of processor)`,
      peer.seconds >= 30 * usual.seconds,
    );
  mark(
    "ogive calibrate on 1,000,000 x 50, within 1 GB and 12 times the cost",
    `${(million.cpu / usual.cpu).toFixed(1)} times: ${figures(million)}`,
    million.megabytes <= 1000 && million.cpu <= 12 * usual.cpu,
  );
  console.log(`        ogive score on 100,000 x 50: ${figures(scored)}`);
}

export async function benchCalibration() {
  const items = benchItems(50);
  const data = benchData(items, 100_000);
  await benchAgainstPeers(items, data);
  await benchSparse();
  benchCommands(items, data);
}
