import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { seededRandom } from "@/lib/engine/random";
import { root, scratchFolder } from "../support/folders";
import { logText } from "../support/logs";
import { mark, timed } from "./marks";

const ROWS = 200_000;

/** Answers that depend on the learner, the item and practice, so that there is something to fit. */
function logOf(items, learners) {
  const random = seededRandom("evaluate");
  return Array.from({ length: ROWS }, (_, row) => {
    const user = Math.floor((row * learners) / ROWS);
    const item = row < items ? row : Math.floor(random() * items);
    const logOdds = Math.sin(user) + Math.sin(7 * item) + ((row * learners) % ROWS) / ROWS;
    return [`u${user}`, `i${item}`, `t${item % 500}`, 60_000 * row, Number(random() < 1 / (1 + Math.exp(-logOdds)))];
  });
}

export function benchEvaluate() {
  const folder = scratchFolder();
  const [train, test] = ["train.csv", "test.csv"].map((name) => join(folder.path, name));
  for (const [items, learners] of [
    [150_000, 2000],
    [500, 50],
  ]) {
    const rows = logOf(items, learners);
    writeFileSync(train, logText(rows.slice(0, 0.8 * ROWS)));
    writeFileSync(test, logText(rows.slice(0.8 * ROWS)));
    const args = [join(root, "bin", "ogive.mjs"), "evaluate", "--train", train, "--test", test];
    const seconds = timed(() => execFileSync(process.execPath, args)) / 1000;
    mark(
      `ogive evaluate on ${ROWS} rows, ${items} items and ${learners} learners, within a minute`,
      `${seconds.toFixed(0)} s`,
      seconds < 60,
    );
  }
  folder.remove();
}
