import { z } from "zod";
import { prisma } from "@/lib/db/prisma";
import { failure } from "@/lib/errors";
import { signInKey } from "@/lib/formats/roster/names";
import { parseInput } from "@/lib/validation";
import { passwordOf, startPupilSession } from "../accounts/pupils";
import type { CookieChange, RequestCookies } from "../accounts/sign-in/provider";
import { classOfCode } from "../classes/class-code";
import { forgive, spend, type RateLimit } from "../rate-limit";
import { sameSecret } from "../tokens";
import { signOut } from "./sign-in-and-out";

/**
 * Counted for each account and never by address, so that nobody can lock out a room. Passwords are random, so trying one on
 * many accounts gains nothing.
 */
const pupilTries: RateLimit[] = [
  { name: "pupil", uses: 10, seconds: 300, refusal: "too_many_pupil_tries" },
  { name: "pupil-day", uses: 50, seconds: 86_400, refusal: "too_many_pupil_tries_today" },
];

const typed = z.string().trim().min(1).max(200);
const credentialsSchema = z.object({ code: typed, name: typed, password: typed });

async function pupilsCalled(classRowId: string, key: string) {
  const members = await prisma().classMember.findMany({
    where: { classRowId, leftAt: null },
    select: { name: true, personId: true },
  });
  const ids = members.flatMap(({ name, personId }) => (personId && signInKey(name) === key ? personId : []));
  return prisma().pupil.findMany({ where: { personId: { in: ids } } });
}

/** Whoever was signed in on this device is signed out. */
export async function signInToClass(cookies: RequestCookies, input: unknown): Promise<CookieChange[]> {
  const { code, name, password } = parseInput(credentialsSchema, input, "The form");
  const group = await classOfCode(prisma(), code);
  const key = signInKey(name);
  const pupils = await pupilsCalled(group.id, key);
  // By the seed, so that a reset ends the wait. A name that nobody has is counted too, so that no refusal tells who is here.
  const subjects = pupils.length > 0 ? pupils.map(({ passwordSeed }) => passwordSeed) : [`${group.id} ${key}`];
  for (const limit of pupilTries) for (const subject of subjects) await spend(limit, subject);

  const given = password.normalize("NFKC").toLowerCase().replace(/[\s-]/g, "");
  for (const { personId, passwordSeed } of pupils) {
    if (!sameSecret(given, await passwordOf(passwordSeed))) continue;
    for (const limit of pupilTries) await forgive(limit, passwordSeed);
    return [...(await signOut(cookies)), await startPupilSession(personId)];
  }
  throw failure("unauthorized", "wrong_name_or_password");
}
