import account from "./account.json" with { type: "json" };
import assignments from "./assignments.json" with { type: "json" };
import classes from "./classes.json" with { type: "json" };
import editor from "./editor.json" with { type: "json" };
import gradebook from "./gradebook.json" with { type: "json" };
import { errors } from "./errors";
import importing from "./import.json" with { type: "json" };
import learn from "./learn.json" with { type: "json" };
import player from "./player.json" with { type: "json" };
import technicalReport from "./technical-report.json" with { type: "json" };
import measurement from "./measurement.json" with { type: "json" };
import problems from "./problems.json" with { type: "json" };
import progress from "./progress.json" with { type: "json" };
import quiz from "./quiz.json" with { type: "json" };
import sidebar from "./sidebar.json" with { type: "json" };
import studio from "./studio.json" with { type: "json" };
import pupils from "./pupils.json" with { type: "json" };
import results from "./results.json" with { type: "json" };
import quality from "./quality.json" with { type: "json" };
import studioControls from "./studioControls.json" with { type: "json" };
import workspace from "./workspace.json" with { type: "json" };
import site from "./site.json" with { type: "json" };
import testing from "./testing.json" with { type: "json" };
import testResults from "./testResults.json" with { type: "json" };
import ui from "./ui.json" with { type: "json" };
import questions from "./questions.json" with { type: "json" };

/** The English catalogue, by area. Every other language has the same shape. */
export const en = {
  account,
  assignments,
  classes,
  editor,
  gradebook,
  errors,
  import: importing,
  measurement,
  technicalReport,
  learn,
  player,
  problems,
  progress,
  pupils,
  questions,
  quiz,
  sidebar,
  studio,
  results,
  quality,
  studioControls,
  workspace,
  site,
  testing,
  testResults,
  ui,
};
