import { prisma } from "@/lib/db/prisma";
import { spendByAddress, type RateLimit } from "../rate-limit";
import { newToken, sha256 } from "../tokens";
import { findPerson, GUEST_ISSUER } from "./people";
import type { Person, Visitor } from "./principal";
import { LONG_COOKIE_SECONDS, type CookieChange, type RequestCookies } from "./sign-in/provider";

const GUEST_COOKIE = "ogive_guest";
const newGuests: RateLimit = { name: "guest", uses: 3000, seconds: 600, refusal: "too_many_guests" };

export const forgetGuest: CookieChange = { name: GUEST_COOKIE, value: "", maxAge: 0 };

export async function findGuest(cookies: RequestCookies): Promise<Person | undefined> {
  const token = cookies.find(({ name }) => name === GUEST_COOKIE)?.value;
  return token ? findPerson({ issuer: GUEST_ISSUER, subject: sha256(token) }) : undefined;
}

/** A guest is known by a cookie alone, whichever provider handles sign-in. */
export async function createGuest(): Promise<{ guest: Person; cookie: CookieChange }> {
  await spendByAddress(newGuests);
  const { token, tokenHash } = newToken();
  const identities = { create: { issuer: GUEST_ISSUER, subject: tokenHash } };
  const { id, name } = await prisma().person.create({ data: { name: "Guest", identities } });
  return {
    guest: { kind: "person", id, name, email: null, isGuest: true, roles: new Map() },
    cookie: { name: GUEST_COOKIE, value: token, maxAge: LONG_COOKIE_SECONDS },
  };
}

/** The visitor, or for a stranger a new guest, with the cookie to set. */
export async function asPerson(visitor: Visitor): Promise<{ person: Person; cookies: CookieChange[] }> {
  if (visitor.kind === "person") return { person: visitor, cookies: [] };
  const { guest, cookie } = await createGuest();
  return { person: guest, cookies: [cookie] };
}
