/* The passwords and sessions of those who sign in with a class's code. They do not depend on the sign-in provider. */
import { createHmac } from "node:crypto";
import { z } from "zod";
import { anyKey, batched } from "@/lib/db/batched";
import { prisma } from "@/lib/db/prisma";
import { secretFor } from "../secret";
import { newToken, sha256 } from "../tokens";
import { findPerson } from "./people";
import type { Person } from "./principal";
import { LONG_COOKIE_SECONDS, type CookieChange, type RequestCookies } from "./sign-in/provider";

const PUPIL_COOKIE = "ogive_pupil";
const HOUR_MS = 3_600_000;
/** Devices are shared, so a session does not last until the next school day. */
const IDLE_HOURS = 12;

const LETTERS = "bcdfghjkmnpqrstvwxz";
const DIGITS = "23456789";
/** Two letters and four digits that cannot be misread: about 1.5 million passwords. */
const PATTERN = [LETTERS, LETTERS, DIGITS, DIGITS, DIGITS, DIGITS];

/**
 * A password is never stored. It is worked out from a random seed and the install's secret, so a card can be printed again,
 * and a new seed is a new password. Nobody chooses one, so none is also the password of something else.
 */
export async function passwordOf(seed: string): Promise<string> {
  const digest = createHmac("sha256", await secretFor("pupil-passwords"))
    .update(seed)
    .digest();
  return PATTERN.map((symbols, at) => symbols.charAt(digest.readUInt32BE(4 * at) % symbols.length)).join("");
}

const idleUntil = () => new Date(Date.now() + IDLE_HOURS * HOUR_MS);
const tokenIn = (cookies: RequestCookies) => cookies.find(({ name }) => name === PUPIL_COOKIE)?.value;

export const hasPupilCookie = (cookies: RequestCookies): boolean => Boolean(tokenIn(cookies));

export async function startPupilSession(personId: string): Promise<CookieChange> {
  const { token, tokenHash } = newToken();
  await prisma().pupilSession.create({ data: { tokenHash, personId, expiresAt: idleUntil() } });
  return { name: PUPIL_COOKIE, value: token, maxAge: LONG_COOKIE_SECONDS };
}

export async function endPupilSession(cookies: RequestCookies): Promise<CookieChange[]> {
  const token = tokenIn(cookies);
  if (!token) return [];
  await prisma().pupilSession.deleteMany({ where: { tokenHash: sha256(token) } });
  return [{ name: PUPIL_COOKIE, value: "", maxAge: 0 }];
}

/** A session is good only while its pupil is in a class that is not archived. */
const readSession = batched(
  `select token_hash as key, person_id as "personId", expires_at < now() + interval '${IDLE_HOURS - 1} hours' as "isAging"
   from ogive.pupil_sessions s where token_hash = ${anyKey("text")} and expires_at > now() and exists (
     select from ogive.class_members m join ogive.classes k on k.id = m.class_id
     where m.person_id = s.person_id and m.left_at is null and k.archived_at is null)`,
  { personId: z.string(), isAging: z.boolean() },
);

export async function findPupil(cookies: RequestCookies): Promise<Person | undefined> {
  const token = tokenIn(cookies);
  const session = token && (await readSession(sha256(token)));
  if (!session) return undefined;
  if (session.isAging)
    await prisma().pupilSession.updateMany({ where: { tokenHash: sha256(token) }, data: { expiresAt: idleUntil() } });
  return findPerson({ id: session.personId });
}
