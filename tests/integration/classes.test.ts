import { beforeAll, expect, test } from "vitest";
import { identifyVisitor } from "@/lib/services/accounts/identify-visitor";
import { acceptInvitation, createInvitation } from "@/lib/services/accounts/invitations";
import { listMembers, setRole } from "@/lib/services/accounts/members";
import { operator } from "@/lib/services/accounts/principal";
import { visibleLearners } from "@/lib/services/accounts/visible-learners";
import { publishCatalog } from "@/lib/services/catalogs/publish-catalog";
import { addLearners } from "@/lib/services/classes/add-learners";
import { setArchived } from "@/lib/services/classes/archive-class";
import { listCards, resetPupilPassword } from "@/lib/services/classes/cards";
import { replaceClassCode, setJoinable, setTeacher } from "@/lib/services/classes/change-class";
import { bringLearnerBack, moveLearner, removeLearner, renameLearner } from "@/lib/services/classes/change-learner";
import { createClasses } from "@/lib/services/classes/create-classes";
import { startNextClass } from "@/lib/services/classes/next-class";
import { listClassLearners, readClass } from "@/lib/services/classes/read-class";
import { eraseLearner } from "@/lib/services/learners/erase-learner";
import { exportLearner } from "@/lib/services/learners/export-learner";
import { signInToClass } from "@/lib/services/visitors/class-sign-in";
import { joinAsNewPupil, joinClass } from "@/lib/services/visitors/join-class";
import { signOut } from "@/lib/services/visitors/sign-in-and-out";
import { chainCatalog } from "../support/catalogs";
import { useDatabase } from "../support/database";
import { firstOwner, newMember, tokenIn } from "../support/people";

const database = useDatabase();
let owner, teacher, colleague;

beforeAll(async () => {
  owner = await firstOwner();
  teacher = await newMember(owner, "default", "teacher");
  colleague = await newMember(owner, "default", "teacher");
});

/** The class, with its code and its cards. */
async function makeClass(who, learners, rosterId = undefined) {
  const listed = learners.map((learner) => (typeof learner === "string" ? { name: learner } : learner));
  const request = { timeZone: "Europe/London", classes: [{ name: "7B", rosterId, learners: listed }] };
  const [address] = await createClasses(await who.me(), "default", request);
  const { code } = await readClass(operator, address);
  const cards = (await listCards(operator, address)).map((card) => ({ ...address, ...card, code }));
  return { ...address, code, cards };
}

const whoIs = async (cookies) => (await identifyVisitor(cookies)).name;
const sees = async (who, { userId }) => (await visibleLearners(await who.me(), { workspaceId: "default" })).has(userId);
const everything = async () => {
  const tables = await database.sql("select tablename from pg_tables where schemaname = 'ogive'");
  const each = tables.map(({ tablename }) => `select t::text as row from ogive.${tablename} t`);
  return (await database.sql(each.join(" union all "))).map(({ row }) => row).join("\n");
};

test("a pupil signs in as a child types, with a password that is stored nowhere and prints the same again", async () => {
  const group = await makeClass(teacher, ["Zoë O'Brien", "Sam Lee", "Sam Lee"]);
  const [sam, other, zoe] = group.cards;
  expect(await listCards(await teacher.me(), group)).toMatchObject(group.cards.map(({ password }) => ({ password })));
  expect(await everything()).not.toContain(zoe.password);
  const typed = { code: ` ${zoe.code.toLowerCase()}`, name: "zoe obrien", password: zoe.password.toUpperCase() };
  const cookies = await signInToClass([], typed);
  expect(await identifyVisitor(cookies)).toMatchObject({
    id: zoe.userId,
    isPupil: true,
    email: null,
    roles: new Map(),
  });
  await expect(signInToClass([], { ...sam, password: other.password })).rejects.toThrow(/name or password is wrong/);

  const next = (await signInToClass(cookies, other)).filter(({ maxAge }) => maxAge > 0);
  expect([await whoIs(cookies), await whoIs(next)]).toEqual([undefined, "Sam Lee 2"]);
  const invitation = tokenIn(await createInvitation(await owner.me(), "default", { role: "teacher" }));
  await expect(acceptInvitation(await identifyVisitor(next), invitation)).rejects.toThrow(/class card/);
  expect((await listMembers(await owner.me(), "default", { search: "Sam" })).total).toBe(0);
  await signOut(next);
  expect(await whoIs(next)).toBeUndefined();
});

test("a pupil who signs in signs a teacher out of that device, and is signed out after half a day away", async () => {
  const visiting = await newMember(owner, "default", "teacher");
  const [ann] = (await makeClass(teacher, ["Ann"])).cards;
  const cookies = await signInToClass(visiting.cookies, ann);
  expect((await visiting.me()).kind).toBe("stranger");
  const age = (hours) =>
    database.sql(`update ogive.pupil_sessions set expires_at = expires_at - interval '${hours} hours'`);
  for (const hours of [11, 11]) {
    await age(hours);
    expect(await whoIs(cookies)).toBe("Ann");
  }
  await age(13);
  expect(await whoIs(cookies)).toBeUndefined();
});

test("guessing stops one account and no other, and a reset ends the wait and the old sessions", async () => {
  const [ann, bo] = (await makeClass(teacher, ["Ann", "Bo"])).cards;
  const session = await signInToClass([], ann);
  const guess = () => signInToClass([], { ...ann, password: "guess" }).catch(({ reason }) => reason);
  const outcomes = await Promise.all(Array.from({ length: 14 }, guess));
  expect(outcomes.filter((reason) => reason === "wrong_name_or_password")).toHaveLength(10);
  await expect(signInToClass([], ann)).rejects.toMatchObject({ reason: "too_many_pupil_tries" });
  expect(await whoIs(await signInToClass([], bo))).toBe("Bo");
  for (let round = 0; round < 4; round++) {
    await database.sql("delete from ogive.rate_limits where key like 'pupil:%'");
    await Promise.all(Array.from({ length: 10 }, guess));
  }
  await database.sql("delete from ogive.rate_limits where key like 'pupil:%'");
  expect(await guess()).toBe("too_many_pupil_tries_today");

  const password = await resetPupilPassword(await teacher.me(), ann);
  expect(await whoIs(session)).toBeUndefined();
  await expect(signInToClass([], ann)).rejects.toThrow(/wrong/);
  expect(await whoIs(await signInToClass([], { ...ann, password }))).toBe("Ann");
});

test("300 pupils get cards, and the same list again adds only who is new, even twice at once", async () => {
  const names = Array.from({ length: 300 }, (_, at) => `Pupil ${at + 1}`);
  const group = await makeClass(teacher, names);
  expect(group.cards.map(({ name }) => name)).toEqual(names);
  const again = async () =>
    addLearners(await teacher.me(), group, { learners: [...names, "New"].map((name) => ({ name })) });
  expect((await Promise.all([again(), again()])).sort()).toEqual([0, 1]);
});

test("a OneRoster id is one person in a teacher's own classes, and gets a colleague nobody", async () => {
  const ann = { name: "Ann Lee", rosterId: "s1" };
  const first = await makeClass(teacher, [ann], "c1");
  const [own] = (await makeClass(teacher, [ann], "c2")).cards;
  expect(own).toMatchObject({ userId: first.cards[0].userId, password: first.cards[0].password });
  const again = await makeClass(teacher, [ann, { name: "Bo Chen", rosterId: "s2" }], "c1");
  expect([again.classId, again.cards.length]).toEqual([first.classId, 2]);

  const theirs = await makeClass(colleague, [ann], "c1");
  expect(theirs.classId).not.toBe(first.classId);
  expect(theirs.cards[0].userId).not.toBe(own.userId);
  expect(await sees(colleague, own)).toBe(false);
});

test("a class is its teachers' alone, and a pupil who has moved on is no longer theirs", async () => {
  const mine = await makeClass(teacher, ["Ann", "Bo"]);
  const theirs = await makeClass(colleague, ["Ann"]);
  const [ann, bo] = mine.cards;
  const outsider = await colleague.me();
  for (const attempt of [
    () => listCards(outsider, mine),
    () => resetPupilPassword(outsider, ann),
    () => resetPupilPassword(outsider, { ...theirs, userId: ann.userId }),
    () => bringLearnerBack(outsider, { ...theirs, userId: ann.userId }),
    () => moveLearner(outsider, ann, theirs.classId),
    () => setTeacher(outsider, mine, colleague.id, true),
  ])
    await expect(attempt()).rejects.toThrow(/Only a teacher of this class|not in the class/);

  await moveLearner(await owner.me(), ann, theirs.classId);
  expect(await whoIs(await signInToClass([], { ...ann, code: theirs.code, name: "Ann 2" }))).toBe("Ann");
  await expect(signInToClass([], ann)).rejects.toThrow(/wrong/);
  expect([await sees(teacher, ann), await sees(colleague, ann)]).toEqual([false, true]);
  await expect(resetPupilPassword(await teacher.me(), ann)).rejects.toThrow(/not in the class/);
  await expect(bringLearnerBack(await teacher.me(), ann)).rejects.toThrow(/Only an owner can bring Ann back/);

  const session = await signInToClass([], bo);
  await removeLearner(await teacher.me(), bo);
  expect(await whoIs(session)).toBeUndefined();
  await bringLearnerBack(await teacher.me(), bo);
  expect(await whoIs(await signInToClass([], bo))).toBe("Bo");

  await expect(setTeacher(await teacher.me(), mine, teacher.id, false)).rejects.toThrow(/needs a teacher/);
  await setTeacher(await teacher.me(), mine, colleague.id, true);
  expect(await sees(colleague, bo)).toBe(true);
});

test("learners join by the code while it is open, with a name or their own account", async () => {
  const group = await makeClass(teacher, []);
  const { code } = group;
  const { password, cookies } = await joinAsNewPupil([], { code, name: " Cy  Park" });
  expect(await whoIs(cookies)).toBe("Cy Park");
  expect(await whoIs(await signInToClass([], { code, name: "Cy Park", password }))).toBe("Cy Park");
  await expect(joinAsNewPupil([], { code, name: "cy park" })).rejects.toThrow(/in this class already/);

  const member = await newMember(owner, "default", "learner");
  await joinClass(await member.me(), code);
  const address = { ...group, userId: member.id };
  await expect(resetPupilPassword(await teacher.me(), address)).rejects.toThrow(/does not sign in with a card/);
  await setRole(await owner.me(), "default", { personId: member.id, role: "none" });
  await expect(joinClass(await member.me(), code)).rejects.toThrow(/taken out of this class/);

  await setJoinable(await teacher.me(), group, false);
  await expect(joinAsNewPupil([], { code, name: "Di" })).rejects.toThrow(/not open to join/);
  await replaceClassCode(await teacher.me(), group);
  await expect(signInToClass([], { code, name: "Cy Park", password })).rejects.toThrow(/No class has this code/);
});

test("the next class has the assignments as drafts, and the archived one loses nothing", async () => {
  const group = await makeClass(teacher, ["Ann"]);
  const [ann] = group.cards;
  await publishCatalog(operator, "default", chainCatalog("c"));
  await database.sql(
    `insert into ogive.assignments (class_id, external_id, catalog_id, test_id, title, due_at)
     select k.id, 'a', c.id, 't', 'Quiz', now() from ogive.classes k, ogive.catalogs c where k.code = $1`,
    [group.code],
  );
  const next = await startNextClass(await teacher.me(), group, { name: "8B", keepLearners: true, archive: true });
  const { code, ...made } = await readClass(await teacher.me(), next);
  expect(made).toMatchObject({ timeZone: "Europe/London", learnerCount: 1, assignmentCount: 1 });
  expect(await readClass(operator, group)).toMatchObject({ isArchived: true, learnerCount: 1, assignmentCount: 1 });
  expect(await whoIs(await signInToClass([], { ...ann, code }))).toBe("Ann");
  await expect(signInToClass([], ann)).rejects.toThrow(/has ended/);
  await expect(removeLearner(await teacher.me(), ann)).rejects.toThrow(/archived/);
  await setArchived(await teacher.me(), group, false);
  expect(await whoIs(await signInToClass([], ann))).toBe("Ann");
});

test("a pupil's export has their class, sign-in and audit entries, and erasure leaves no trace of them", async () => {
  const group = await makeClass(teacher, ["Bo"]);
  await setJoinable(await teacher.me(), group, true);
  const { id: userId } = await identifyVisitor((await joinAsNewPupil([], { ...group, name: "Xanthe" })).cookies);
  await expect(renameLearner(await teacher.me(), { ...group, userId }, { name: "BO" })).rejects.toThrow(/has a BO/);
  await renameLearner(await teacher.me(), { ...group, userId }, { name: "Xanthe “X” Quill" });

  const tables = await exportLearner(operator, "default", userId);
  expect(tables).toMatchObject({
    class_members: [{ name: "Xanthe “X” Quill" }],
    pupils: [{ person_id: userId }],
    pupil_sessions: [{ person_id: userId }],
    audit_entries: [{ detail: "Joined 7B by its code" }, { detail: expect.stringMatching(/^Renamed “Xanthe”/) }],
  });
  expect(JSON.stringify(tables)).not.toMatch(/seed|token/);
  expect(await eraseLearner(operator, "default", userId)).toEqual({ found: true, account: "erased" });
  expect(await everything()).not.toMatch(new RegExp(`Xanthe|Quill|${userId}`));
  expect(await listClassLearners(operator, group)).toMatchObject([{ name: "Bo" }]);
});
