import { z } from "zod";
import { paths } from "@/lib/paths";
import { settings } from "@/lib/settings";
import { parseInput } from "@/lib/validation";
import { spendByAddress, type RateLimit } from "../rate-limit";
import { displayName, email, password } from "./fields";
import { findGuest, forgetGuest } from "./guests";
import { giveGuestAccount, personOf } from "./people";
import type { Person } from "./principal";
import { endPupilSession } from "./pupils";
import { signInProvider } from "./sign-in";
import type { CookieChange, RequestCookies } from "./sign-in/provider";

const signUps: RateLimit = {
  name: "sign-up",
  uses: 2000,
  seconds: 600,
  refusal: "too_many_accounts",
};

const detailsSchema = z.object({ name: displayName, email, password });

/**
 * A guest becomes the new account, and so keeps their id and progress. An account alone joins no workspace.
 * Returns nothing if the email must be confirmed first; the person then signs in, and goes on to `next`.
 */
export async function signUp(
  cookies: RequestCookies,
  input: unknown,
  next?: string,
): Promise<{ person: Person; cookies: CookieChange[] } | undefined> {
  const details = parseInput(detailsSchema, input, "The form");
  await spendByAddress(signUps);
  const signedIn = await signInProvider().signUp(details, settings().publicUrl + paths.signIn(next));
  if (!signedIn) return undefined;
  const { verified, cookies: session } = signedIn;
  const guest = await findGuest(cookies);
  if (guest) await giveGuestAccount(guest.id, verified);
  return { person: await personOf(verified), cookies: [...session, forgetGuest, ...(await endPupilSession(cookies))] };
}
