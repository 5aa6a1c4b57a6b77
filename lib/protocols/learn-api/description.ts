import { z } from "zod";
import { errorSchema } from "../http/failure";
import type { Described, Protocol } from "../openapi/described";
import { VERSION, type Dialect } from "./dialects";
import { joinRequest, stateQuery } from "./schemas";

const text = z.string();
const joined = z.object({ userId: text, itemId: text });

export function describeLearnApi(title: string, { name, lastingToken, canJoin, hasCategories }: Dialect): Protocol {
  const get = (path: string, summary: string, fields: z.ZodRawShape = {}): Described => ({
    id: `${name}-${path || "version"}`,
    method: "GET",
    path: `/${name}${path && `/${path}`}`,
    summary,
    reply: z.object({ [name]: z.literal(VERSION), ...fields }),
  });
  const item = z.object({
    id: text,
    name: text,
    url: text,
    description: text,
    ...(hasCategories && { categories: z.array(text) }),
    steps: z.array(z.object({ id: text, name: text })).optional(),
  });
  const state = joined.extend({
    completed: z.boolean().optional(),
    steps: z.array(z.object({ id: text, completed: z.boolean() })).optional(),
  });
  const join: Described = {
    ...get("join", "Join courses or tests", { items: z.array(joined) }),
    method: "POST",
    body: joinRequest,
  };
  return {
    name: title,
    description:
      "What a learner has completed, for the apps that they approve. `items` and `state` answer 304 to a current ETag.",
    security: ["learnerToken", "apiKey", "none"],
    error: errorSchema,
    operations: [
      get("", "Read the version"),
      get("items", "List courses and tests", { items: z.array(item) }),
      { ...get("state", "Read what is completed", { state: z.array(state) }), query: stateQuery },
      get("auth", "Get a token", { [lastingToken]: text.optional(), authToken: text.optional() }),
      ...(canJoin ? [join] : []),
    ],
  };
}
