import { cpus } from "node:os";
import { benchAlgebra } from "./algebra";
import { benchBusy } from "./busy";
import { benchCalibration } from "./calibrate";
import { benchDashboards } from "./dashboards";
import { benchDimensions } from "./dimensions";
import { benchEvaluate } from "./evaluate";
import { benchExports } from "./exports";
import { benchGradebook } from "./gradebook";
import { withInstall } from "./install";
import { allMet } from "./marks";
import { benchRequests } from "./requests";
import { benchSimulate } from "./simulate";
import { benchStep } from "./step";
import { benchTutor } from "./tutor";
import { benchUpgrade } from "./upgrade";

const asked = process.argv.slice(2);
const isAsked = (name) => asked.length === 0 || asked.includes(name);
const alone = {
  algebra: benchAlgebra,
  step: benchStep,
  simulate: benchSimulate,
  tutor: benchTutor,
  evaluate: benchEvaluate,
  calibrate: benchCalibration,
  dimensions: benchDimensions,
  upgrade: benchUpgrade,
};
const served = {
  requests: benchRequests,
  dashboards: benchDashboards,
  gradebook: benchGradebook,
  exports: benchExports,
  busy: benchBusy,
};

console.log(
  `Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}. Banks and learners are simulated.`,
);
for (const [name, bench] of Object.entries(alone)) if (isAsked(name)) await bench();
if (Object.keys(served).some(isAsked)) {
  await withInstall(async (install) => {
    for (const [name, bench] of Object.entries(served)) if (isAsked(name)) await bench(install);
  });
}
process.exit(allMet() ? 0 : 1);
