"use server";

import { planSchema } from "@/lib/catalog/calibration/settings";
import { addressOf, submit, textOf, type FormAction } from "@/lib/protocols/web/forms";
import { currentVisitor } from "@/lib/protocols/web/visitor";
import { correctKey } from "@/lib/services/calibration/correct-key";
import { savePlan } from "@/lib/services/calibration/plans";
import { publishCalibration, rollBackCalibration } from "@/lib/services/calibration/publish-calibration";
import { startRegrade } from "@/lib/services/calibration/regrade";
import { startCalibration } from "@/lib/services/calibration/start-calibration";

export const startCalibrationAction: FormAction = async (_, form) =>
  submit(async () => {
    await startCalibration(await currentVisitor(), addressOf(form), { isCheck: form.has("check") });
  });

export const publishCalibrationAction: FormAction = async (_, form) =>
  submit(async () => {
    await publishCalibration(await currentVisitor(), addressOf(form), textOf(form, "jobId"));
  });

export const rollBackCalibrationAction: FormAction = async (_, form) =>
  submit(async () => {
    await rollBackCalibration(await currentVisitor(), addressOf(form));
  });

export const savePlanAction: FormAction = async (_, form) =>
  submit(async () => {
    const plan = Object.fromEntries(Object.keys(planSchema.shape).map((name) => [name, textOf(form, name)]));
    await savePlan(await currentVisitor(), addressOf(form), plan);
  });

export const correctKeyAction: FormAction = async (_, form) =>
  submit(async () => correctKey(await currentVisitor(), addressOf(form), textOf(form, "itemId"), textOf(form, "key")));

export const regradeAction: FormAction = async (_, form) =>
  submit(async () => {
    await startRegrade(await currentVisitor(), addressOf(form), textOf(form, "itemId"));
  });
