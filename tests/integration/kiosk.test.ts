import { afterEach, beforeAll, expect, test, vi } from "vitest";
import { identifyVisitor } from "@/lib/services/accounts/identify-visitor";
import { setRole } from "@/lib/services/accounts/members";
import { operator, stranger } from "@/lib/services/accounts/principal";
import { readAttemptReport } from "@/lib/services/reports/attempt-reports";
import { closeOverdueAttempts } from "@/lib/services/testing/close-overdue";
import { findTest, linkSecretOf } from "@/lib/services/testing/find-test";
import { kioskEntranceOf, leaveKiosk } from "@/lib/services/testing/kiosk";
import { enrolInTest } from "@/lib/services/testing/manage-enrolments";
import { listOwnTests, readTestOverview } from "@/lib/services/testing/test-overview";
import { useDatabase } from "../support/database";
import { firstOwner, newMember } from "../support/people";
import { beginQuiz, later, publishQuiz } from "../support/quizzes";

useDatabase();
let owner;
beforeAll(async () => {
  owner = await firstOwner();
});
afterEach(() => vi.useRealTimers());

const background = [{ id: "patient", label: "Patient number" }];
const publishKiosk = (more = {}) =>
  publishQuiz({ delivery: { kiosk: true, kiosk_idle_seconds: 60, feedback: "end", background, ...more } });
const staffReport = ({ address }, { id }) => readAttemptReport(operator, address, id);

async function expectForgotten(patient) {
  await expect(patient.screen()).rejects.toThrow("no such attempt");
  await expect(patient.save(["1"])).rejects.toThrow("no such attempt");
}

test("a kiosk shows a result once, and then forgets the person, though staff keep their answers", async () => {
  const quiz = await publishKiosk();
  const patient = await beginQuiz(quiz, { form: { "background-patient": "P-17" } });
  const { result } = await patient.save(["1", "2"], true);
  expect([result.report.marks.earned, result.answers]).toEqual([2, []]);
  await expectForgotten(patient);
  expect(await identifyVisitor(patient.cookies)).toBe(stranger);
  expect((await staffReport(quiz, patient)).background[0].answer).toBe("P-17");
  expect(await kioskEntranceOf(patient.id)).toBe(`/learn/default/${quiz.address.catalogId}/tests/t`);
  expect(await kioskEntranceOf((await beginQuiz(await publishQuiz())).id)).toBeUndefined();
});

test("it forgets someone who is idle, whether or not their page is open, and not someone who is reading", async () => {
  const quiz = await publishKiosk({ allow_back: false });
  const reader = await beginQuiz(quiz);
  const idler = await beginQuiz(quiz);
  const leaver = await beginQuiz(quiz);
  await leaver.send({ type: "answer", step: 1, response: "1" });
  later(40);
  await reader.send({ type: "beat", isActive: true });
  await idler.send({ type: "beat" });
  later(40);
  await expectForgotten(idler);
  await closeOverdueAttempts();
  expect(await staffReport(quiz, leaver)).toMatchObject({ stopped: ["abandoned"], steps: [{ score: 1 }] });
  await expectForgotten(leaver);
  expect((await reader.screen()).kind).toBe("item");
});

test("the next person is offered nothing of the last one's, and begins as someone else", async () => {
  const quiz = await publishKiosk({ max_attempts: 1 });
  const first = await beginQuiz(quiz);
  await first.save(["1"]);
  expect(await readTestOverview(first.person, quiz.address, {})).toMatchObject({ attempts: [], attemptsLeft: 1 });
  const second = await beginQuiz(quiz, { visitor: first.person });
  expect(second.person.id).not.toBe(first.person.id);
  expect((await second.screen()).entries.filter(({ answer }) => answer)).toEqual([]);
  await expectForgotten(first);
  await leaveKiosk(second.person, second.cookies, quiz.address, false);
  await expectForgotten(second);
});

test("staff who begin it are signed out, and a learner who signed in for it is signed out at the end", async () => {
  const quiz = await publishKiosk();
  const staff = await newMember(owner, "default", "author");
  const patient = await beginQuiz(quiz, { visitor: await staff.me(), sent: staff.cookies });
  expect([patient.person.isGuest, await staff.me()]).toEqual([true, stranger]);

  const { me, cookies: session } = await newMember(owner, "default", "learner");
  const learner = await me();
  await leaveKiosk(learner, session, quiz.address, false);
  expect((await identifyVisitor(session)).id).toBe(learner.id);
  const taker = await beginQuiz(quiz, { visitor: learner, sent: session });
  expect((await staffReport(quiz, taker)).userId).toBe(learner.id);
  await leaveKiosk(learner, session, quiz.address, true);
  expect(await identifyVisitor(session)).toBe(stranger);
  await expectForgotten(taker);
});

test("a removed member can start no test that they were enrolled in or had begun, and keeps their results", async () => {
  const member = await newMember(owner, "default", "learner");
  const invited = await publishQuiz({ delivery: { access: "enrolled" } }, { isPublic: false });
  const linked = await publishQuiz({ delivery: { access: "link" } }, { isPublic: false });
  const link = await linkSecretOf(await findTest(linked.address));
  await enrolInTest(await owner.me(), invited.address, { emails: member.email });
  const earlier = await beginQuiz(linked, { visitor: await member.me(), link });
  await earlier.save(["1"], true);
  expect(await listOwnTests(await member.me())).toHaveLength(2);

  await setRole(await owner.me(), "default", { personId: member.id, role: "none" });
  const visitor = await member.me();
  for (const quiz of [invited, linked]) await expect(beginQuiz(quiz, { visitor })).rejects.toThrow("no such test");
  expect(await listOwnTests(visitor)).toEqual([]);
  expect((await earlier.screen()).report.marks.earned).toBe(1);
});
