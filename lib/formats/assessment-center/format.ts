/* A form and its calibration: two files of a package, or the two fields of one. */
import { describeProblem, invalidInput, within } from "@/lib/errors";
import { check, isRecord } from "@/lib/validation";
import { idFor, soundId } from "../import/ids";
import { unfit, type Intake } from "../import/question";
import type { Format, Source } from "../import/source";
import { readDesign } from "./read-design";
import { readItem } from "./read-item";
import { calibrationSchema, formItemSchema, formSchema, sortedBy, type Calibration } from "./saved";

const partsOf = (json: unknown): unknown[] =>
  isRecord(json) && "form" in json ? [json.form, json.calibration] : [json];
const isForm = (json: unknown) => formSchema.safeParse(json).success;
const isCalibration = (json: unknown) => isRecord(json) && "FormOID" in json && "Items" in json;

/** The one that has some of these items. */
function calibrationAmong(
  parts: readonly unknown[],
  ids: readonly unknown[],
  subject: string,
): Calibration | undefined {
  const calibrations = parts.filter(isCalibration).map((part) => {
    const checked = check(calibrationSchema, part);
    if (!checked.ok) throw invalidInput(subject, within("calibration", checked.problems));
    return checked.value;
  });
  const found = calibrations.find(({ Items }) => Items.some(({ ID }) => ids.includes(ID)));
  if (found ?? calibrations.length === 0) return found;
  throw invalidInput(subject, [{ path: "calibration", message: "it is another form's: they have no item in common" }]);
}

function read({ json, subject, packageJson = [json] }: Source, intake: Intake): void {
  const parts = packageJson.flatMap(partsOf);
  const own = partsOf(json).find(isForm);
  const first = parts.find(isForm);
  if (!first)
    throw invalidInput(subject, [
      { path: "", message: "it is a calibration; put it in a zip file with its form's JSON" },
    ]);
  if (own && own !== first) intake.leaveOut("Items", "this form is left out; import each form by itself");
  if (own !== first) return;

  const { Items } = formSchema.parse(own);
  const calibration = calibrationAmong(
    parts,
    Items.map(({ ID }) => ID),
    subject,
  );
  const calibrated = new Map(calibration?.Items.map((item) => [item.ID, item]));
  const usable = [] as string[];
  const name = calibration?.Form?.trim() || "Form";
  for (const given of sortedBy(Items, (item) => item.Order))
    intake.add(`Items[${Items.indexOf(given)}]`, typeof given.ID === "string" ? given.ID : "", (reading) => {
      const item = check(formItemSchema, given);
      if (!item.ok) unfit(item.problems.map(describeProblem).join("; "));
      const { ID } = item.value;
      if (calibration && !calibrated.has(ID)) reading.warn("it is not in the calibration, so it has no parameters");
      const question = readItem(item.value, calibrated.get(ID), reading);
      if (question.irt) usable.push(ID);
      return { ...question, topics: [[name]] };
    });

  if (!calibration)
    intake.warn("Items", "there is no calibration with this form, so its test is a survey with no score");
  const { design, scaling } = readDesign(calibration ?? { FormOID: "", Properties: [], Items: [] }, usable);
  const id = idFor(name, calibration?.FormOID);
  const test = {
    test_id: soundId(calibration?.FormOID || id),
    display_name: name,
    filter: { include_topic_ids: [id] },
    design,
  };
  const frames = [{ topic: { topic_id: id, display_name: name } }, { test }];
  for (const frame of calibration ? [{ course: { catalog_id: id, display_name: name, scaling } }, ...frames] : frames)
    intake.frame("calibration", JSON.stringify(frame));
}

export const assessmentCenter: Format = {
  name: "Assessment Center",
  lacks: [],
  matches: ({ json }) => partsOf(json).some((part) => isForm(part) || isCalibration(part)),
  read,
};
