import { createHmac } from "node:crypto";
import { z } from "zod";
import { invalidInput } from "@/lib/errors";
import { secretFor } from "@/lib/services/secret";
import type { TestAddress } from "@/lib/services/testing/find-test";
import { sameSecret } from "@/lib/services/tokens";

export const customState = z.strictObject({
  theta: z.number().nullish().describe("On the first scale; null in a survey."),
  se: z.number().nullish(),
  stop_reason: z.string().nullish().describe("Null until the test is over."),
  scales: z.array(z.strictObject({ id: z.string(), theta: z.number(), se: z.number() })),
  items_seen: z.int(),
  version: z.string().describe("Keeps the session on the version of the catalog that it began with."),
  signature: z.string(),
});

type State = z.infer<typeof customState>;

/** A state is good for one session of one test. */
export async function sessionKey({ workspaceId, catalogId, testId }: TestAddress, sessionId: string): Promise<string> {
  return secretFor(`selfhosted session ${workspaceId} ${catalogId} ${testId} ${sessionId}`);
}

/** Over values in a fixed order, since a caller may store the object and reorder it, or drop its nulls. */
export function signed(state: Omit<State, "signature">, key: string): State {
  const { theta, se, stop_reason, scales, items_seen, version } = state;
  const values = [
    theta,
    se,
    stop_reason,
    scales.map((scale) => [scale.id, scale.theta, scale.se]),
    items_seen,
    version,
  ];
  return { ...state, signature: createHmac("sha256", key).update(JSON.stringify(values)).digest("base64url") };
}

/** Nothing for the empty values that a first call may bring. */
export function openState(given: unknown, key: string): State | undefined {
  if (["null", '""', "{}", "[]"].includes(JSON.stringify(given ?? null))) return undefined;
  const { data: state } = customState.safeParse(given);
  if (state && sameSecret(signed(state, key).signature, state.signature)) return state;
  throw invalidInput("The request", [{ path: "custom_state", message: "was changed, or is another session's" }]);
}
