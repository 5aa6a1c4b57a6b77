import { chooseLocale, translateError } from "@/lib/locales";
import { identifyVisitor } from "@/lib/services/accounts/identify-visitor";
import type { Visitor } from "@/lib/services/accounts/principal";
import { renewSignIn } from "@/lib/services/visitors/sign-in-and-out";
import { asFailure, failureResponse } from "../http/failure";
import { readCookies, setCookieHeader } from "./cookies";

/** A failure that a page will show, and so in its reader's language. */
export const failureForPage = ({ headers }: Request, error: unknown): Response =>
  failureResponse(translateError(asFailure(error), chooseLocale(headers)));

/**
 * A route handler's response to whoever is signed in, or its failure. A lapsing sign-in is renewed here, since the proxy
 * leaves route handlers alone so as not to hold their bodies in memory.
 */
export async function asVisitor(request: Request, respond: (visitor: Visitor) => Promise<Response>): Promise<Response> {
  try {
    const sent = readCookies(request);
    const changes = await renewSignIn(sent);
    const cookies = [...sent.filter(({ name }) => !changes.some((change) => change.name === name)), ...changes];
    const response = await identifyVisitor(cookies)
      .then(respond)
      .catch((error: unknown) => failureForPage(request, error));
    for (const change of changes) response.headers.append("set-cookie", setCookieHeader(change));
    return response;
  } catch (error) {
    return failureForPage(request, error);
  }
}
