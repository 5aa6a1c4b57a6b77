import { z } from "zod";
import { filterSchema } from "@/lib/catalog/filter";
import { contentSchema } from "@/lib/catalog/questions";
import { catalogSchema } from "@/lib/catalog/schema";
import { designSchema } from "@/lib/engine/testing/design";
import { item as assessmentCenterItem } from "../assessment-center/schemas";
import { errorSchema } from "../http/failure";
import { attempt } from "../native/attempts";
import { job } from "../native/jobs";
import { attemptResult } from "../native/results";
import { feedback, itemView, result } from "../native/schemas";
import { session } from "../native/sessions";

export type JsonSchema = z.core.JSONSchema.JSONSchema;

/** The schemas that are written once and referred to. */
const named: Record<string, z.ZodType> = {
  Catalog: catalogSchema,
  Content: contentSchema,
  Filter: filterSchema,
  Design: designSchema,
  Session: session,
  Attempt: attempt,
  AttemptResult: attemptResult,
  Job: job,
  Item: itemView,
  Feedback: feedback,
  Result: result,
  AssessmentCenterItem: assessmentCenterItem,
  Error: errorSchema,
};
const names = new Map<unknown, string>(Object.entries(named).map(([name, schema]) => [schema, name]));

export const REFERENCE = "#/components/schemas/";

/** For the studio's forms only. */
const HINTS = ["words", "suggest", "shownFor", "computed", "multiline", "readOnly"];

/** As input, so that no object is closed to fields that a later version may add unless it is refused with them. */
export function jsonSchemaOf(schema: z.ZodType, ownName?: string): JsonSchema {
  const converted = z.toJSONSchema(schema, {
    io: "input",
    unrepresentable: "any",
    override({ zodSchema, jsonSchema }) {
      const name = names.get(zodSchema);
      const isReferred = name !== undefined && name !== ownName;
      for (const key of isReferred ? Object.keys(jsonSchema) : HINTS) Reflect.deleteProperty(jsonSchema, key);
      if (isReferred) jsonSchema.$ref = REFERENCE + name;
      if (zodSchema instanceof z.ZodUndefined) jsonSchema.not = {};
    },
  });
  delete converted.$schema;
  return converted;
}

export const componentSchemas = (): Record<string, JsonSchema> =>
  Object.fromEntries(Object.entries(named).map(([name, schema]) => [name, jsonSchemaOf(schema, name)]));
