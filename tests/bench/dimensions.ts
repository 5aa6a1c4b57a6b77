import { join } from "node:path";
import { calibrate } from "@/lib/engine/calibration/calibrate";
import { compositeModel } from "@/lib/engine/irt/item-model";
import { scoreJointly } from "@/lib/engine/scoring/everyone";
import { scratchFolder } from "../support/folders";
import { clusteredItems, factorsOf, rowsUnder } from "../support/model-cases";
import { dataFrom, writeCsv } from "./calibration-data";
import { cost, mark } from "./marks";
import { mirtVersion, timeMirt } from "./mirt";

const confirmatory = (dimensions, each) => {
  const names = Array.from({ length: dimensions }, (_, at) => `F${at + 1}`);
  const lines = names.map((name, at) => `"${name} = ${at * each + 1}-${(at + 1) * each}"`);
  return `mirt(x, paste(${lines.join()}, "COV = ${names.join("*")}", sep = intToUtf8(10)), verbose = FALSE)`;
};

const cases = [
  {
    name: "2 dimensions, M2PL",
    items: clusteredItems("M2PL", 2, 15),
    people: 5000,
    fit: confirmatory(2, 15),
    isScored: true,
  },
  {
    name: "2 explored, M2PL",
    items: clusteredItems("M2PL", 2, 15),
    people: 5000,
    fit: "mirt(x, 2, verbose = FALSE)",
    options: { dimensions: 2 },
  },
  {
    name: "3 dimensions, MGRM",
    items: clusteredItems("MGRM", 3, 8),
    people: 2000,
    fit: confirmatory(3, 8),
    isScored: true,
  },
  {
    name: "5 dimensions, M2PL",
    items: clusteredItems("M2PL", 5, 6),
    people: 1000,
    fit: confirmatory(5, 6),
    isScored: true,
  },
  {
    name: "Bifactor with 4 specific factors, M2PL",
    items: clusteredItems("M2PL", 4, 6, { general: true }),
    people: 3000,
    fit: "bfactor(x, rep(1:4, each = 6), verbose = FALSE)",
    isOrthogonal: true,
  },
];

async function benchCase({ name, items, people, fit, options, isScored, isOrthogonal }, path) {
  const data = dataFrom(rowsUnder(items, people, "bench", { correlation: isOrthogonal ? 0 : 0.5 }));
  const settings = options ?? { factors: factorsOf(items), correlated: !isOrthogonal };
  const own = await cost(() => calibrate(data, { ...settings, standard_errors: "none" }), 3);
  const { converged, log_likelihood, items: found, groups } = own.result.value;
  if (!converged) throw new Error(`${name} did not converge`);
  const { means: mean, correlations: covariance } = groups[0].dimensions;
  const scores = isScored && (await cost(() => scoreJointly(data, found.map(compositeModel), { mean, covariance }), 3));
  const what = `${name}, ${people} x ${items.length}`;
  if (!path) {
    console.log(
      `        ${what}: ${own.seconds.toFixed(2)} s${scores ? `, and EAP ${scores.seconds.toFixed(3)} s` : ""}`,
    );
    return;
  }
  const peer = timeMirt(writeCsv(path, data), fit, isScored);
  const against = (seconds, theirs) =>
    `${(theirs / seconds).toFixed(0)} times: ${seconds.toFixed(3)} s against ${theirs.toFixed(1)} s`;
  mark(
    `${what}, calibrated 15 times as fast as by mirt`,
    `${against(own.seconds, peer.cpu)}; log likelihood ${log_likelihood.toFixed(2)} against ${peer.logLikelihood.toFixed(2)}`,
    peer.cpu >= 15 * own.seconds,
  );
  if (scores)
    mark(
      "Its EAP scores, 20 times as fast",
      against(scores.seconds, peer.scoring),
      peer.scoring >= 20 * scores.seconds,
    );
}

/** In processor time, on one thread. */
export async function benchDimensions() {
  const version = mirtVersion();
  console.log(
    version ? `        Beside mirt ${version}.` : "        R with mirt was not found, so these have no marks.",
  );
  const folder = scratchFolder();
  for (const own of cases) await benchCase(own, version && join(folder.path, "answers.csv"));
  folder.remove();
}
