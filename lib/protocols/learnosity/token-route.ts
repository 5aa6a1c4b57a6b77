/* The client credentials grant: RFC 6749, sections 2.3.1, 4.4 and 5. */
import { z } from "zod";
import { failure } from "@/lib/errors";
import { SCOPE } from "@/lib/formats/selfhosted-protocol";
import { identifyClientPair } from "@/lib/services/accounts/client-pairs";
import { may } from "@/lib/services/accounts/rights";
import { limitFailures, type RateLimit } from "@/lib/services/rate-limit";
import { asFailure } from "../http/failure";
import { readFormBody } from "../http/read-body";
import { basicCredentials } from "../http/request-headers";
import { issueToken, TOKEN_SECONDS } from "./access-tokens";

export const tokenRequest = z.object({
  grant_type: z.literal("client_credentials"),
  scope: z.literal(SCOPE).optional(),
  client_id: z.string().optional().describe("With the secret, in place of Basic authentication."),
  client_secret: z.string().optional(),
});

export const tokenReply = z.object({
  access_token: z.string(),
  token_type: z.literal("Bearer"),
  expires_in: z.int(),
  scope: z.literal(SCOPE),
});

export const tokenError = z.object({
  error: z.enum([
    "invalid_request",
    "invalid_client",
    "unauthorized_client",
    "unsupported_grant_type",
    "invalid_scope",
    "server_error",
  ]),
  error_description: z.string(),
});

type Refusal = z.infer<typeof tokenError>;

const refuse = (error: Refusal["error"], error_description: string): Refusal => ({ error, error_description });

/** Inside the header, the id and the secret are form-encoded. */
const formDecoded = (value: string) => new URLSearchParams(`value=${value.replaceAll("&", "%26")}`).get("value") ?? "";

const wrongSecrets: RateLimit = { name: "client-secret", uses: 1000, seconds: 300, refusal: "too_many_wrong_secrets" };

async function grant(request: Request): Promise<z.infer<typeof tokenReply> | Refusal> {
  // A parameter with no value counts as left out.
  const pairs = [...(await readFormBody(request))].filter(([, value]) => value !== "");
  const form = new Map(pairs);
  const header = basicCredentials(request);
  if (form.size < pairs.length) return refuse("invalid_request", "A parameter is given twice.");
  if (header && form.has("client_secret")) return refuse("invalid_request", "Send the secret in one place only.");
  if (!form.has("grant_type")) return refuse("invalid_request", "Send grant_type in a form-encoded body.");

  const client = await limitFailures(wrongSecrets, async () => {
    const found = header
      ? await identifyClientPair(formDecoded(header.id), formDecoded(header.secret))
      : await identifyClientPair(form.get("client_id") ?? "", form.get("client_secret") ?? "");
    if (!found) throw failure("unauthorized", "client_credentials_refused");
    return found;
  });
  if (form.get("grant_type") !== "client_credentials")
    return refuse("unsupported_grant_type", "The only grant type is client_credentials.");
  if ((form.get("scope") ?? SCOPE) !== SCOPE) return refuse("invalid_scope", `The only scope is ${SCOPE}.`);
  if (!may(client, "learning:write", client))
    return refuse("unauthorized_client", "This API key lacks the scope learning:write.");
  return { access_token: await issueToken(client), token_type: "Bearer", expires_in: TOKEN_SECONDS, scope: SCOPE };
}

export async function tokenRoute(request: Request): Promise<Response> {
  const headers = new Headers({ "cache-control": "no-store", pragma: "no-cache" });
  try {
    const reply = await grant(request);
    return Response.json(reply, { status: "error" in reply ? 400 : 200, headers });
  } catch (error) {
    const { status, message, retryAfterSeconds } = asFailure(error);
    if (retryAfterSeconds) headers.set("retry-after", String(retryAfterSeconds));
    if (status === 401) headers.set("www-authenticate", 'Basic realm="Ogive"');
    const reply = refuse(
      status === 401 ? "invalid_client" : status < 500 ? "invalid_request" : "server_error",
      message,
    );
    return Response.json(reply, { status: status !== 401 && status < 429 ? 400 : status, headers });
  }
}
