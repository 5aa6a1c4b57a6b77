import type { z } from "zod";
import type { ApiClient, Scope } from "@/lib/services/accounts/principal";
import { parseInput } from "@/lib/validation";
import { parseBody } from "../http/read-body";
import type { Described } from "../openapi/described";

export type NamesIn<Path> = Path extends `${string}{${infer Name}}${infer Rest}` ? Name | NamesIn<Rest> : never;

export interface Call<Name extends string = string, Query = unknown, Body = unknown> {
  client: ApiClient;
  workspaceId: string;
  params: Record<Name, string>;
  query: Query;
  body: Body;
  bytes: Uint8Array;
}

export const catalogOf = ({ workspaceId, params }: Call<"catalog_id">) => ({
  workspaceId,
  catalogId: params.catalog_id,
});

export const testOf = (call: Call<"catalog_id" | "test_id">) => ({ ...catalogOf(call), testId: call.params.test_id });

interface Rules extends Omit<Described, "reply" | "query" | "body"> {
  /** Checked before the body is read. The service checks again. */
  scope: Scope;
  megabytes?: number;
  /** A POST that writes nothing, and so keeps no reply. */
  isRead?: boolean;
  /** The body and the reply pass as they are: the schemas only describe them. */
  isVerbatim?: boolean;
}

export interface Operation extends Rules, Pick<Described, "reply" | "query" | "body"> {
  run: (call: Omit<Call, "body">) => Promise<unknown>;
}

/** One entry serves the route and the OpenAPI document. The reply's schema also strips what it does not name. */
export function operation<Path extends string, Reply extends z.ZodType, Query = undefined, Body = undefined>(
  rules: Rules & { path: Path; query?: z.ZodType<Query>; body?: z.ZodType<Body>; reply: Reply },
  handle: (call: Call<NamesIn<Path>, Query, Body>) => Promise<z.input<Reply>>,
): Operation {
  const { query, body, reply, isVerbatim } = rules;
  return {
    ...rules,
    async run(call) {
      const read = {
        query: query && parseInput(query, call.query, "The query"),
        body: body && !isVerbatim ? parseInput(body, await parseBody(call.bytes)) : undefined,
      };
      const result = await handle({ ...call, ...read } as Call<NamesIn<Path>, Query, Body>);
      return isVerbatim ? result : reply.parse(result);
    },
  };
}
