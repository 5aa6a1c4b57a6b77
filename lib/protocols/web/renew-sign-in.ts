import { NextResponse, type NextRequest } from "next/server";
import { renewSignIn } from "@/lib/services/accounts/sign-in-and-out";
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
    return failureResponse(error);
  }
}
