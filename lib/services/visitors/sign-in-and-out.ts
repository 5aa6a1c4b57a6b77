import { z } from "zod";
import { transaction } from "@/lib/db/prisma";
import { parseInput } from "@/lib/validation";
import { email } from "../accounts/fields";
import { findGuest, forgetGuest } from "../accounts/guests";
import { personOf } from "../accounts/people";
import type { Person } from "../accounts/principal";
import { endPupilSession } from "../accounts/pupils";
import { signInProvider } from "../accounts/sign-in";
import { signInFailures, signInTries } from "../accounts/sign-in/limits";
import type { CookieChange, RequestCookies } from "../accounts/sign-in/provider";
import { mergeGuest } from "../learners/merge-guest";
import { forgive, limitFailures, spend } from "../rate-limit";

const credentialsSchema = z.object({ email, password: z.string().min(1).max(1000) });

/** On a shared computer the guest may have been someone else, so their progress is taken over only when asked. */
export async function signIn(
  cookies: RequestCookies,
  input: unknown,
  { keepGuestProgress = false } = {},
): Promise<{ person: Person; cookies: CookieChange[] }> {
  const credentials = parseInput(credentialsSchema, input, "The form");
  const { verified, cookies: session } = await limitFailures(signInFailures, async () => {
    await spend(signInTries, credentials.email);
    return signInProvider().signIn(credentials);
  });
  await forgive(signInTries, credentials.email);

  const person = await personOf(verified);
  const guest = keepGuestProgress ? await findGuest(cookies) : undefined;
  if (guest) await transaction((db) => mergeGuest(db, guest.id, person.id));
  return { person, cookies: [...session, ...(guest ? [forgetGuest] : []), ...(await endPupilSession(cookies))] };
}

export async function signOut(cookies: RequestCookies): Promise<CookieChange[]> {
  return [...(await endPupilSession(cookies)), ...(await signInProvider().signOut(cookies))];
}

/** New cookies for a sign-in that is about to lapse; usually none. */
export const renewSignIn = (cookies: RequestCookies): Promise<CookieChange[]> => signInProvider().renew(cookies);
