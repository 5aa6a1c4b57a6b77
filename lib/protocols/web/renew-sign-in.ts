import { NextResponse, type NextRequest } from "next/server";
import { chooseLocale, translatorFor } from "@/lib/locales";
import { renewSignIn } from "@/lib/services/visitors/sign-in-and-out";
import { waitingHeaders, waitingPage } from "@/lib/waiting-page";
import { failureResponse } from "../http/failure";
import { safeCookie } from "./cookies";

/** A page cannot set cookies, so a lapsing sign-in is renewed before it, for both the page and the browser. */
export async function renewBeforePage(request: NextRequest): Promise<Response> {
  try {
    const changes = await renewSignIn(request.cookies.getAll());
    for (const { name, value } of changes) request.cookies.set(name, value);
    const response = NextResponse.next({ request });
    for (const change of changes) response.cookies.set(safeCookie(change));
    return response;
  } catch (error) {
    // A form goes on as it is, so that signing out still works.
    if (request.method !== "GET") return NextResponse.next();
    if (!request.headers.get("accept")?.includes("text/html")) return failureResponse(error);
    const locale = chooseLocale(request.headers);
    return new Response(waitingPage(translatorFor(locale)("site.waiting.signIn"), locale), {
      status: 503,
      headers: waitingHeaders,
    });
  }
}
