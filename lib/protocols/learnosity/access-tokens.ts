import { failure } from "@/lib/errors";
import { identifyKeyId } from "@/lib/services/accounts/api-keys";
import type { ApiClient } from "@/lib/services/accounts/principal";
import { bearerToken } from "../http/request-headers";
import { sealFor } from "../http/seal";

export const TOKEN_SECONDS = 3600;

/** A token names its key, so it is not stored, and dies when the key is revoked. */
const seal = () => sealFor("access token", "");

export async function issueToken({ keyId = "" }: ApiClient): Promise<string> {
  return (await seal()).close([keyId, String(Date.now() + 1000 * TOKEN_SECONDS)]);
}

export async function identifyToken(request: Request): Promise<ApiClient> {
  const [keyId = "", until] = (await seal()).open(bearerToken(request) ?? "") ?? [];
  const client = Number(until) > Date.now() ? await identifyKeyId(keyId) : undefined;
  if (!client) throw failure("unauthorized", "access_token_refused");
  return client;
}
