import { z } from "zod";
import { text } from "@/lib/catalog/fields";
import { failure } from "@/lib/errors";
import { leaveKiosk } from "@/lib/services/testing/kiosk";
import { parseInput } from "@/lib/validation";
import { json } from "../http/failure";
import { bodyLimits, readJsonBody } from "../http/read-body";
import { asVisitor, failureForPage } from "./as-visitor";
import { isFromOurPage } from "./browser-route";
import { readCookies, setCookieHeader } from "./cookies";

const leaving = z.object({ workspaceId: text, catalogId: text, testId: text, isLeaving: z.boolean() });

/** Forgets whoever is at a shared computer. There may be nobody to forget. */
export async function kioskRoute(request: Request): Promise<Response> {
  if (!isFromOurPage(request)) return failureForPage(request, failure("forbidden", "cross_site_request"));
  return asVisitor(request, async (visitor) => {
    const { isLeaving, ...address } = parseInput(leaving, await readJsonBody(request, bodyLimits.small));
    const response = json({});
    for (const cookie of await leaveKiosk(visitor, readCookies(request), address, isLeaving))
      response.headers.append("set-cookie", setCookieHeader(cookie));
    return response;
  });
}
