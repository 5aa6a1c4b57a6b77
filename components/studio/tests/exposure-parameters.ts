import { fieldsOf, withField } from "../schema-form/schema";
import type { Ask } from "./use-long-task";

const TUNING_EXAMINEES = 2000;

/** A Sympson-Hetter design's parameters depend on all the rest of it, so they are found afresh before it is used. */
export async function withExposureParameters(draft: unknown, ask: Ask): Promise<unknown> {
  const { design } = fieldsOf(draft);
  const { select } = fieldsOf(design);
  const { exposure } = fieldsOf(select);
  if (fieldsOf(exposure).type !== "sympson_hetter") return draft;
  const parameters = await ask(
    "tune",
    { draft, examinees: TUNING_EXAMINEES },
    "Finding the Sympson-Hetter parameters by simulation",
  );
  return withField(
    draft,
    "design",
    withField(design, "select", withField(select, "exposure", withField(exposure, "parameters", parameters))),
  );
}
