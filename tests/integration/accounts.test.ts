import { beforeAll, describe, expect, test } from "vitest";
import { createApiKey } from "@/lib/services/accounts/api-keys";
import { identifyVisitor } from "@/lib/services/accounts/identify-visitor";
import {
  acceptInvitation,
  createInvitation,
  createSetupLink,
  listInvitations,
  revokeInvitation,
} from "@/lib/services/accounts/invitations";
import { listMembers, setRole } from "@/lib/services/accounts/members";
import { createPasswordReset, resetPassword } from "@/lib/services/accounts/password-resets";
import { operator, stranger } from "@/lib/services/accounts/principal";
import { signUp } from "@/lib/services/accounts/sign-up";
import { createWorkspace } from "@/lib/services/accounts/workspaces";
import { publishCatalog } from "@/lib/services/catalogs/publish-catalog";
import { readCatalog } from "@/lib/services/catalogs/read-catalog";
import { listLearnerReports } from "@/lib/services/reports/learner-reports";
import { signIn, signOut } from "@/lib/services/visitors/sign-in-and-out";
import { chainCatalog } from "../support/catalogs";
import { useDatabase } from "../support/database";
import { newAccount, newMember, newWorkspace, PASSWORD, tokenIn } from "../support/people";

const database = useDatabase();
const roleOf = async (account, workspaceId = "default") => (await account.me()).roles.get(workspaceId);
const accept = async (account, link) => acceptInvitation(await account.me(), tokenIn(link));

let owner;
let setupOutcomes;
beforeAll(async () => {
  const rivals = [await newAccount(), await newAccount(), await newAccount()];
  const [first, second] = [await createSetupLink(operator), await createSetupLink(operator)];
  setupOutcomes = (await Promise.allSettled([first, first, second].map((link, at) => accept(rivals[at], link)))).map(
    ({ status }) => status,
  );
  owner = rivals[setupOutcomes.indexOf("fulfilled")];
});

test("setup links make exactly one owner between them, and none is made after that", async () => {
  expect(setupOutcomes.sort()).toEqual(["fulfilled", "rejected", "rejected"]);
  expect(await roleOf(owner)).toBe("owner");
  expect(await createSetupLink(operator)).toBeUndefined();
});

describe("signing in", () => {
  test("works with the email in any case, until signing out", async () => {
    const { email, id } = await newAccount();
    const { cookies } = await signIn([], { email: ` ${email.toUpperCase()} `, password: PASSWORD });
    expect(await identifyVisitor(cookies)).toMatchObject({ id, isGuest: false, roles: new Map() });
    await signOut(cookies);
    expect(await identifyVisitor(cookies)).toBe(stranger);
  });

  test("says the same for a wrong password and an unknown email", async () => {
    for (const email of [owner.email, "nobody@example.org"]) {
      await expect(signIn([], { email, password: "not the password" })).rejects.toThrow(
        "The email or password is wrong.",
      );
    }
  });

  test("is held up after ten wrong tries, for that email alone", async () => {
    const { email } = await newAccount();
    for (let tries = 0; tries < 10; tries++)
      await expect(signIn([], { email, password: "wrong" })).rejects.toMatchObject({ status: 401 });
    await expect(signIn([], { email, password: PASSWORD })).rejects.toMatchObject({ status: 429 });
    expect((await signIn([], { email: owner.email, password: PASSWORD })).person.id).toBe(owner.id);
  });

  test("a changed cookie is nobody's", async () => {
    expect(await identifyVisitor(owner.cookies.map(({ name, value }) => ({ name, value: `x${value}` })))).toBe(
      stranger,
    );
  });
});

test("signing up names what is wrong with the form, and refuses a taken email", async () => {
  await expect(signUp([], { name: " ", email: "x", password: "short" })).rejects.toMatchObject({
    problems: [{ path: "name" }, { path: "email" }, { path: "password" }],
  });
  await expect(signUp([], { name: "Again", email: owner.email, password: PASSWORD })).rejects.toMatchObject({
    status: 409,
  });
});

describe("invitations", () => {
  const invite = async (role) => createInvitation(await owner.me(), "default", { role });

  test("one for learners serves many, and one for an author serves one", async () => {
    const [forLearners, forAuthor] = [await invite("learner"), await invite("author")];
    const [first, second] = [await newAccount(), await newAccount()];
    for (const account of [first, second]) await accept(account, forLearners);
    await accept(first, forAuthor);
    await expect(accept(second, forAuthor)).rejects.toMatchObject({ status: 404 });
    expect([await roleOf(first), await roleOf(second)]).toEqual(["author", "learner"]);
  });

  test("never lower a role, and are not used up by someone who has no need of them", async () => {
    const link = await invite("author");
    await accept(owner, link);
    expect(await roleOf(owner)).toBe("owner");
    expect((await accept(await newAccount(), link)).role).toBe("author");
  });

  test("stop working when withdrawn, when expired, and when their maker stops being an owner", async () => {
    const withdrawn = await invite("learner");
    await revokeInvitation(await owner.me(), "default", (await listInvitations(await owner.me(), "default"))[0].id);
    const account = await newAccount();
    await expect(accept(account, withdrawn)).rejects.toMatchObject({ status: 404 });

    const expired = await invite("learner");
    await database.sql("update ogive.invitations set expires_at = now() - interval '1 second'");
    await expect(accept(account, expired)).rejects.toMatchObject({ status: 404 });

    const former = await newMember(owner, "default", "owner");
    const left = await createInvitation(await former.me(), "default", { role: "owner" });
    await setRole(await owner.me(), "default", { personId: former.id, role: "author" });
    await expect(accept(former, left)).rejects.toMatchObject({ status: 404 });
  });
});

test("each role may do what it should and no more", async () => {
  const address = { workspaceId: "default", catalogId: "c" };
  const actions = {
    publish: (who) => publishCatalog(who, "default", chainCatalog("c")),
    readKeys: (who) => readCatalog(who, address),
    seeLearners: (who) => listLearnerReports(who, address),
    invite: (who) => createInvitation(who, "default", { role: "learner" }),
    listMembers: (who) => listMembers(who, "default"),
    setRole: (who) => setRole(who, "default", { personId: owner.id, role: "owner" }),
    makeKey: (who) => createApiKey(who, "default", { name: "k", scopes: ["state:read"] }),
    resetPassword: (who) => createPasswordReset(who, { email: learner.email }),
    addWorkspace: (who) => createWorkspace(who, { name: "New" }),
  };
  async function allowedTo(who) {
    const allowed = [];
    for (const [name, action] of Object.entries(actions)) {
      try {
        await action(who);
        allowed.push(name);
      } catch (error) {
        expect([401, 403]).toContain(error.status);
      }
    }
    return allowed;
  }
  const learner = await newMember(owner, "default", "learner");
  const author = await newMember(owner, "default", "author");
  const outsider = await newMember(owner, (await newWorkspace(owner)).id, "owner");

  expect(await allowedTo(await owner.me())).toEqual(Object.keys(actions));
  expect(await allowedTo(await author.me())).toEqual(["publish", "readKeys", "seeLearners"]);
  for (const who of [await learner.me(), await outsider.me(), stranger]) expect(await allowedTo(who)).toEqual([]);
});

test("a workspace keeps an owner, even when its two owners remove each other at once", async () => {
  const { id } = await newWorkspace(owner);
  const other = await newMember(owner, id, "owner");
  const [first, second] = [await owner.me(), await other.me()];
  await Promise.allSettled([
    setRole(first, id, { personId: second.id, role: "none" }),
    setRole(second, id, { personId: first.id, role: "none" }),
  ]);
  expect((await listMembers(operator, id)).members).toMatchObject([{ role: "owner" }]);
});

test("an owner cannot make a member of someone who was not invited", async () => {
  const { id } = await newWorkspace(owner);
  await expect(
    setRole(await owner.me(), id, { personId: (await newAccount()).id, role: "learner" }),
  ).rejects.toMatchObject({ status: 404 });
});

test("a search for members takes % as a character", async () => {
  expect((await listMembers(operator, "default", { search: "%" })).total).toBe(0);
  expect((await listMembers(operator, "default", { search: owner.email.toUpperCase() })).total).toBe(1);
});

describe("a password-reset link", () => {
  const password = "another long password";

  test("works once, ends the old password and sessions, and is stored as a hash", async () => {
    const account = await newAccount();
    const token = tokenIn(await createPasswordReset(await owner.me(), { email: account.email }));
    expect(JSON.stringify(await database.sql("select * from ogive.password_resets"))).not.toContain(token);
    await expect(resetPassword(token, { password: "short" })).rejects.toMatchObject({ status: 400 });
    await resetPassword(token, { password });

    await expect(resetPassword(token, { password })).rejects.toMatchObject({ status: 404 });
    expect(await account.me()).toBe(stranger);
    await expect(signIn([], { email: account.email, password: PASSWORD })).rejects.toMatchObject({ status: 401 });
    expect((await signIn([], { email: account.email, password })).person.id).toBe(account.id);
  });

  test("cannot open an account that also belongs to someone else's workspace", async () => {
    const { id } = await newWorkspace(owner);
    const [localOwner, pupil] = [await newMember(owner, id, "owner"), await newMember(owner, id, "learner")];
    await expect(createPasswordReset(await localOwner.me(), { email: owner.email })).rejects.toMatchObject({
      status: 403,
    });

    const token = tokenIn(await createPasswordReset(await localOwner.me(), { email: pupil.email }));
    await accept(pupil, await createInvitation(await owner.me(), "default", { role: "author" }));
    await expect(resetPassword(token, { password })).rejects.toMatchObject({ status: 404 });
  });
});
