import { cookies } from "next/headers";
import { notFound, redirect } from "next/navigation";
import { cache } from "react";
import { localPath, paths } from "@/lib/paths";
import { identifyVisitor } from "@/lib/services/accounts/identify-visitor";
import type { Person, Visitor } from "@/lib/services/accounts/principal";
import type { CookieChange, RequestCookies } from "@/lib/services/accounts/sign-in/provider";
import { safeCookie } from "./cookies";
import { ifFound, queryText, type SearchParams } from "./pages";

export const requestCookies = async (): Promise<RequestCookies> => (await cookies()).getAll();

/** Who is behind this request; looked up once however many components ask. */
export const currentVisitor = cache(async (): Promise<Visitor> => identifyVisitor(await requestCookies()));

/** The signed-in person. Anyone else is sent to sign in, and from there on to `returnTo`. */
export async function signedInPerson(returnTo: string): Promise<Person> {
  const visitor = await currentVisitor();
  if (visitor.kind !== "person" || visitor.isGuest) redirect(paths.signIn(returnTo));
  return visitor;
}

export async function applyCookies(changes: readonly CookieChange[]): Promise<void> {
  const jar = await cookies();
  for (const change of changes) jar.set(safeCookie(change));
}

/** For the pages that sign someone in. Whoever is signed in already goes straight on to `next`. */
export async function beforeSignIn(searchParams: SearchParams): Promise<{ next: string; isGuest: boolean }> {
  const next = localPath(await queryText(searchParams, "next"), "");
  const visitor = await currentVisitor();
  if (visitor.kind === "person" && !visitor.isGuest) redirect(next || "/learn");
  return { next, isGuest: visitor.kind === "person" };
}

/** What a service found. Where it found nothing, someone who is not signed in may yet be the person that it is for. */
export async function orSignIn<T>(loading: Promise<T>, returnTo: string): Promise<T> {
  const found = await ifFound(loading);
  if (found !== undefined) return found;
  await signedInPerson(returnTo);
  notFound();
}
