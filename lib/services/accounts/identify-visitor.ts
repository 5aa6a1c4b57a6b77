import { findGuest } from "./guests";
import { personOf } from "./people";
import { stranger, type Visitor } from "./principal";
import { findPupil } from "./pupils";
import { signInProvider } from "./sign-in";
import type { RequestCookies } from "./sign-in/provider";

export async function identifyVisitor(cookies: RequestCookies): Promise<Visitor> {
  const pupil = await findPupil(cookies);
  if (pupil) return pupil;
  const verified = await signInProvider().identify(cookies);
  return (verified ? await personOf(verified) : await findGuest(cookies)) ?? stranger;
}
