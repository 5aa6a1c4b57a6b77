import { errorSchema } from "../http/failure";
import type { Protocol } from "../openapi/described";
import { BASE, isWrite, operations } from "./operations";

const headers = { "Idempotency-Key": "Any text. For 24 hours, the same request with it gets the first reply again." };

export const nativeDescription: Protocol = {
  name: "Ogive API",
  description: "Catalogs, sessions, tests, jobs and learners. A null field in a request is the same as none.",
  security: ["apiKey"],
  error: errorSchema,
  operations: operations.map((operation) => ({
    ...operation,
    path: BASE + operation.path,
    description: `Scope: \`${operation.scope}\`. ${operation.description ?? ""}`.trim(),
    headers: isWrite(operation) ? headers : undefined,
  })),
};
