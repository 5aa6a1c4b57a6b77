import { z } from "zod";
import { assessmentFields, orderAssessment, participantFields, participate, readResults } from "./assessments";
import { listCalibrations, readCalibration } from "./calibrations";
import { listBatteries, listForms, readBattery, readForm, type Call } from "./forms";
import { pairsAsJson, replies } from "./schemas";
import { nextStateless, readScores } from "./stateless";

export interface Endpoint {
  /** Without its extension. */
  path: string;
  summary: string;
  handle: (call: Call) => Promise<object>;
  reply: z.ZodType;
  /** The root element of its XML. */
  root: string;
  fields?: z.ZodObject;
  /** The body with `BodyParam=true`. */
  json?: z.ZodType;
}

const pairs = {
  json: pairsAsJson,
  fields: z
    .object({ BodyParam: z.string().optional().describe("`true`, in the query, if the body is JSON.") })
    .catchall(z.string().describe("By an item's ID: the text or GUID of its option, or the empty GUID to skip it.")),
};

export const endpoints: Endpoint[] = [
  {
    path: "/2014-01/Forms/",
    summary: "List the forms",
    handle: listForms,
    reply: replies.forms,
    root: "Forms",
    fields: z.object({ CODING_SYSTEM: z.string().optional().describe("`LOINC` adds an empty LOINC_NUM.") }),
  },
  { path: "/2014-01/Forms/{oid}", summary: "Read a form's items", handle: readForm, reply: replies.form, root: "Form" },
  {
    path: "/2014-01/Calibrations/",
    summary: "List the calibrations",
    handle: listCalibrations,
    reply: replies.calibrations,
    root: "Calibrations",
  },
  {
    path: "/2014-01/Calibrations/{oid}",
    summary: "Read a form's parameters",
    handle: readCalibration,
    reply: replies.calibration,
    root: "Calibration",
  },
  {
    path: "/2014-01/Batteries/",
    summary: "List the batteries",
    handle: listBatteries,
    reply: replies.batteries,
    root: "Batteries",
  },
  {
    path: "/2014-01/Batteries/{oid}",
    summary: "List a battery's forms",
    handle: readBattery,
    reply: replies.battery,
    root: "Battery",
  },
  {
    path: "/2014-01/Assessments/{oid}",
    summary: "Order an assessment on a form",
    fields: assessmentFields,
    handle: orderAssessment,
    reply: replies.assessment,
    root: "Assessment",
  },
  {
    path: "/2014-01/Participants/{oid}",
    summary: "Answer, and get an assessment's next item",
    handle: participate,
    reply: z.union([replies.form, replies.error]),
    root: "Form",
    fields: participantFields,
  },
  {
    path: "/2014-01/Results/{oid}",
    summary: "Read an assessment's score and answers",
    handle: readResults,
    reply: replies.results,
    root: "Form",
  },
  {
    path: "/2014-01/StatelessParticipants/{oid}",
    summary: "Get a form's next item after these answers",
    handle: nextStateless,
    reply: replies.stateless,
    root: "Form",
    ...pairs,
  },
  {
    path: "/2013-01/Scores/{oid}",
    summary: "Score these answers to a form",
    handle: readScores,
    reply: replies.scores,
    root: "Forms",
    ...pairs,
  },
];
