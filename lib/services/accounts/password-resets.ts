import { z } from "zod";
import { prisma } from "@/lib/db/prisma";
import { OgiveError } from "@/lib/errors";
import { paths } from "@/lib/paths";
import { settings } from "@/lib/settings";
import { parseInput } from "@/lib/validation";
import { auditEntry } from "../audit";
import { forgive } from "../rate-limit";
import { newToken, sha256 } from "../tokens";
import { email, password } from "./fields";
import { ableToSignIn, findPerson } from "./people";
import { DEFAULT_WORKSPACE, may, operator, stranger, type Principal } from "./principal";
import { signInProvider } from "./sign-in";
import { signInTries } from "./sign-in-and-out";

const VALID_MS = 86_400_000;

/** A reset link opens the whole account, so its issuer must own every workspace that the person belongs to. */
function mayReset(issuer: Principal, memberships: readonly { workspaceId: string }[]): boolean {
  const workspaceIds = memberships.length > 0 ? memberships.map((m) => m.workspaceId) : [DEFAULT_WORKSPACE];
  return workspaceIds.every((id) => may(issuer, id, "manage"));
}

/** A link that sets a new password once, within a day. It replaces any earlier link for the person. */
export async function createPasswordReset(principal: Principal, input: unknown): Promise<string> {
  const wanted = parseInput(z.object({ email }), input, "The form");
  const person = await prisma().person.findFirst({
    where: { ...wanted, ...ableToSignIn() },
    include: { memberships: true },
    orderBy: { createdAt: "desc" },
  });
  if (!mayReset(principal, person?.memberships ?? [])) {
    const message = "Only someone who owns every workspace of this person can reset their password.";
    throw new OgiveError("forbidden", `${message} Whoever runs Ogive can too, with \`ogive reset-password\`.`);
  }
  if (!person) throw new OgiveError("not_found", `No account has the email ${wanted.email}.`);

  const { token, tokenHash } = newToken();
  const issuedBy = principal.kind === "person" ? principal.id : null;
  const link = { tokenHash, issuedBy, expiresAt: new Date(Date.now() + VALID_MS) };
  await prisma().passwordReset.upsert({
    where: { personId: person.id },
    create: { personId: person.id, ...link },
    update: link,
  });
  for (const { workspaceId } of person.memberships.length > 0
    ? person.memberships
    : [{ workspaceId: DEFAULT_WORKSPACE }])
    await prisma().auditEntry.create(
      auditEntry(principal, workspaceId, "password", `Made a password link for ${wanted.email}`),
    );
  return settings().publicUrl + paths.passwordReset(token);
}

const spent = () => new OgiveError("not_found", "This link has been used or has expired. Ask an owner for a new one.");

/** The account that a link opens. The issuer's right is checked again, since roles may have changed. */
export async function readPasswordReset(token: string): Promise<{ subject: string; email: string }> {
  const reset = await prisma().passwordReset.findFirst({
    where: { tokenHash: sha256(token), expiresAt: { gt: new Date() } },
    include: { person: { include: { memberships: true } } },
  });
  if (!reset) throw spent();
  const issuer = reset.issuedBy === null ? operator : ((await findPerson({ id: reset.issuedBy })) ?? stranger);
  const { subject, email, memberships } = reset.person;
  if (subject === null || email === null || !mayReset(issuer, memberships)) throw spent();
  return { subject, email };
}

export async function resetPassword(token: string, input: unknown): Promise<{ email: string; password: string }> {
  const chosen = parseInput(z.object({ password }), input, "The form");
  const account = await readPasswordReset(token);
  const { count } = await prisma().passwordReset.deleteMany({ where: { tokenHash: sha256(token) } });
  if (count === 0) throw spent();
  await signInProvider().setPassword(account.subject, chosen.password);
  await forgive(signInTries, account.email);
  return { email: account.email, ...chosen };
}
