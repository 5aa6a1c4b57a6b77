import { z } from "zod";
import { inTransaction, pool } from "@/lib/db/pool";
import { parseInput } from "@/lib/validation";
import { mergeGuest } from "../learning/merge-guest";
import { forgive, limitFailures, spend, type RateLimit } from "../rate-limit";
import { email } from "./fields";
import { findGuest, forgetGuest } from "./guests";
import { personOf } from "./people";
import type { Person } from "./principal";
import { signInProvider } from "./sign-in";
import type { CookieChange, RequestCookies } from "./sign-in/provider";

/** Counted by email, not by address, so that a classroom behind one address does not trip it. */
export const signInTries: RateLimit = { name: "sign-in", uses: 10, seconds: 300, refusal: "Too many tries" };

/** Against trying one password on many accounts. */
const signInFailures: RateLimit = {
  name: "sign-in-address",
  uses: 1000,
  seconds: 300,
  refusal: "Too many tries from this network",
};

const credentialsSchema = z.object({ email, password: z.string().min(1).max(1000) });

/** On a shared computer the guest may have been someone else, so their progress is taken over only when asked. */
export async function signIn(
  cookies: RequestCookies,
  input: unknown,
  { keepGuestProgress = false } = {},
): Promise<{ person: Person; cookies: CookieChange[] }> {
  const credentials = parseInput(credentialsSchema, input, "The form");
  const { identity, cookies: session } = await limitFailures(signInFailures, async () => {
    await spend(signInTries, credentials.email);
    return signInProvider().signIn(credentials);
  });
  await forgive(signInTries, credentials.email);

  const person = await personOf(identity);
  const guest = keepGuestProgress ? await findGuest(cookies) : undefined;
  if (guest) await inTransaction(pool(), (db) => mergeGuest(db, guest.id, person.id));
  return { person, cookies: guest ? [...session, forgetGuest] : session };
}

export const signOut = (cookies: RequestCookies): Promise<CookieChange[]> => signInProvider().signOut(cookies);

/** New cookies for a sign-in that is about to lapse; usually none. */
export const renewSignIn = (cookies: RequestCookies): Promise<CookieChange[]> => signInProvider().renew(cookies);
