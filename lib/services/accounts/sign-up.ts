import { z } from "zod";
import { prisma } from "@/lib/db/prisma";
import { parseInput } from "@/lib/validation";
import { displayName, email, password } from "./fields";
import { findGuest, forgetGuest } from "./guests";
import { personOf } from "./people";
import type { Person } from "./principal";
import { signInProvider } from "./sign-in";
import type { CookieChange, RequestCookies } from "./sign-in/provider";

const detailsSchema = z.object({ name: displayName, email, password });

/** A guest becomes the new account, and so keeps their id and progress. An account alone joins no workspace. */
export async function signUp(
  cookies: RequestCookies,
  input: unknown,
): Promise<{ person: Person; cookies: CookieChange[] }> {
  const { identity, cookies: session } = await signInProvider().signUp(parseInput(detailsSchema, input, "The form"));
  const guest = await findGuest(cookies);
  if (guest) {
    await prisma().person.updateMany({
      where: { id: guest.id, subject: null },
      data: { ...identity, guestTokenHash: null },
    });
  }
  return { person: await personOf(identity), cookies: [...session, forgetGuest] };
}
