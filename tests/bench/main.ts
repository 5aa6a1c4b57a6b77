import { cpus } from "node:os";
import { benchCalibration } from "./calibrate";
import { allMet } from "./marks";
import { benchSimulate } from "./simulate";
import { benchStep } from "./step";
import { benchTutor } from "./tutor";

console.log(`Node ${process.versions.node}, ${cpus()[0].model}. Banks and examinees are simulated.`);
benchStep();
benchSimulate();
benchTutor();
await benchCalibration();
process.exitCode = allMet() ? 0 : 1;
