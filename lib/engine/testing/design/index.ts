import { z } from "zod";
import { adaptiveSchemas } from "../learnosity/schema";
import { designOf } from "../learnosity/translate";
import { nativeDesignSchema, type Design } from "./native";

export type { Design };

const [byAbility, byBranches, byEngine] = adaptiveSchemas;

const eitherDialect = z.discriminatedUnion(
  "type",
  [
    nativeDesignSchema.extend({ type: z.undefined().optional(), dialect: z.literal("learnosity").optional() }),
    byAbility.transform(designOf),
    byBranches.transform(designOf),
    byEngine.transform(designOf),
  ],
  {
    error: ({ code }: { code: string }) =>
      code === "invalid_union"
        ? "must be left out, or be itemadaptive, branching, itembranching or selfhosted"
        : undefined,
  },
);

const unwrapped = (value: unknown) =>
  typeof value === "object" && value !== null && "adaptive" in value && Object.keys(value).length === 1
    ? value.adaptive
    : value;

export type DesignInput = z.input<typeof eitherDialect>;

/** Ogive's own design, or Learnosity's `adaptive` object, bare or under that name. Either comes out as the former. */
export const designSchema: z.ZodType<Design> = z.preprocess(unwrapped, eitherDialect);
