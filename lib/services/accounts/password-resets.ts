import { z } from "zod";
import { prisma, transaction } from "@/lib/db/prisma";
import { failure } from "@/lib/errors";
import { paths } from "@/lib/paths";
import { settings } from "@/lib/settings";
import { parseInput } from "@/lib/validation";
import { forgive } from "../rate-limit";
import { newToken, sha256 } from "../tokens";
import { audit } from "./audit";
import { email, password } from "./fields";
import { ableToSignIn, findPerson } from "./people";
import { DEFAULT_WORKSPACE, operator, stranger, type Principal } from "./principal";
import { may } from "./rights";
import { signInProvider } from "./sign-in";
import { signInTries } from "./sign-in/limits";

const VALID_MS = 86_400_000;

/** Those who belong to no workspace are in the care of the default one. */
const workspacesOf = (memberships: readonly { workspaceId: string }[]) =>
  memberships.length > 0 ? memberships : [{ workspaceId: DEFAULT_WORKSPACE }];

/** A reset link opens the whole account, so its issuer must own every workspace that the person belongs to. */
const mayReset = (issuer: Principal, memberships: readonly { workspaceId: string }[]): boolean =>
  workspacesOf(memberships).every((workspace) => may(issuer, "manage", workspace));

/** A link that sets a new password once, within a day. It replaces any earlier link for the person. */
export async function createPasswordReset(principal: Principal, input: unknown): Promise<string> {
  const wanted = parseInput(z.object({ email }), input, "The form");
  const person = await prisma().person.findFirst({
    where: { ...wanted, ...ableToSignIn() },
    include: { memberships: true },
    orderBy: { createdAt: "desc" },
  });
  if (!mayReset(principal, person?.memberships ?? [])) throw failure("forbidden", "reset_needs_every_workspace");
  if (!person) throw failure("not_found", "no_such_account", { email: wanted.email });

  const { token, tokenHash } = newToken();
  const issuedBy = principal.kind === "person" ? principal.id : null;
  const link = { tokenHash, issuedBy, expiresAt: new Date(Date.now() + VALID_MS) };
  await transaction(async (db) => {
    const personId = person.id;
    await db.passwordReset.upsert({ where: { personId }, create: { personId, ...link }, update: link });
    for (const { workspaceId } of workspacesOf(person.memberships))
      await audit(db, principal, workspaceId, "password", `Made a password link for ${wanted.email}`);
  });
  return settings().publicUrl + paths.passwordReset(token);
}

const spent = () => failure("not_found", "reset_link_spent");

/** The account that a link opens. The issuer's right is checked again, since roles may have changed. */
export async function readPasswordReset(token: string): Promise<{ subject: string; email: string }> {
  const reset = await prisma().passwordReset.findFirst({
    where: { tokenHash: sha256(token), expiresAt: { gt: new Date() } },
    include: { person: { include: { memberships: true, identities: true } } },
  });
  if (!reset) throw spent();
  const issuer = reset.issuedBy === null ? operator : ((await findPerson({ id: reset.issuedBy })) ?? stranger);
  const { identities, email, memberships } = reset.person;
  const identity = identities.find((known) => known.issuer === signInProvider().issuer);
  if (!identity || email === null || !mayReset(issuer, memberships)) throw spent();
  return { subject: identity.subject, email };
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
