/* `ogive/engine`: the mathematics, for Node or a browser. Every name here is a promise; docs/library.md lists them. */
export { createTest, type Bank, type Design, type Item } from "./create-test";
export { beginAttempt } from "@/lib/engine/testing/step";
export { plausibleValues, resultOf, resumeAttempt, score, testStep, type Scored, type TestResult } from "./steps";
export type { Attempt } from "@/lib/engine/testing/attempt";
export type { StepContext, Surroundings } from "@/lib/engine/testing/situation";
export type { Hooks, Test } from "@/lib/engine/testing/test";

export { itemModel, probabilities } from "@/lib/engine/irt/item-model";
export { examineesAt, recordedExaminee, simulatedExaminees } from "@/lib/engine/simulation/examinees";
export { simulate, type Simulation } from "@/lib/engine/simulation/simulate";

export { calibrate } from "./calibrate";
export { findLink } from "@/lib/engine/calibration/link";
export type { CalibrationOptions } from "@/lib/engine/calibration/options";
export { rescaleCalibration } from "@/lib/engine/calibration/rescale";
export { responseData, type ResponseData } from "@/lib/engine/calibration/response-data";
export type { Calibration } from "@/lib/engine/calibration/result";

export { classicalStatistics } from "@/lib/engine/diagnostics/classical";
export { itemDif } from "@/lib/engine/diagnostics/dif";
export { compareModels } from "@/lib/engine/diagnostics/compare-models";
export { diagnose, type Diagnosis } from "@/lib/engine/diagnostics/diagnosis";
export { likelihoodRatioDif } from "@/lib/engine/diagnostics/likelihood-ratio-dif";
export { distractorAnalysis } from "@/lib/engine/diagnostics/distractors";
export { itemDrift } from "@/lib/engine/diagnostics/drift";
export { itemFit } from "@/lib/engine/diagnostics/item-fit";

export { classificationAccuracy } from "@/lib/engine/scales/classification";
export { equate } from "@/lib/engine/scales/equate";
export { scaleScore } from "@/lib/engine/scales/scale-score";
export { scoreTable } from "@/lib/engine/scales/score-table";
export { technicalReport } from "@/lib/formats/report";

export { OgiveError } from "@/lib/errors";
