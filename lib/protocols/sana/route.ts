import type { z } from "zod";
import { failure } from "@/lib/errors";
import { identifyApiKey } from "@/lib/services/accounts/api-keys";
import type { ApiClient } from "@/lib/services/accounts/principal";
import { parseInput } from "@/lib/validation";
import { failureResponse, json } from "../http/failure";
import { bodyLimits, readJsonBody } from "../http/read-body";

const refusal = (error: unknown) => failureResponse(error, {}, { hasReason: false });

/** Returns the response's `data`, or nothing for an empty one. */
export type Endpoint = (client: ApiClient, request: Request) => Promise<unknown>;

/** An endpoint whose body a schema describes. */
export function endpoint<Body>(
  schema: z.ZodType<Body>,
  handle: (client: ApiClient, body: Body) => Promise<unknown>,
  megabytes: number = bodyLimits.events,
): Endpoint {
  return async (client, request) => handle(client, parseInput(schema, await readJsonBody(request, megabytes)));
}

/** Checks the key before it reads anything, and wraps the outcome in `data` or `error`. */
export function sanaRoute(handle: Endpoint): (request: Request) => Promise<Response> {
  return async (request) => {
    try {
      const key = request.headers.get("x-api-key");
      const client = key ? await identifyApiKey(key) : undefined;
      if (!client) throw failure("unauthorized", key ? "api_key_refused" : "key_header_needed");
      return json({ data: (await handle(client, request)) ?? {} });
    } catch (error) {
      return refusal(error);
    }
  };
}

export function postOnly(): Response {
  const response = refusal(failure("method_not_allowed", "only_post"));
  response.headers.set("allow", "POST");
  return response;
}

export const unknownEndpoint = sanaRoute(() => Promise.reject(failure("not_found", "no_such_endpoint")));
