import { beforeAll, expect, test } from "vitest";
import { operator } from "@/lib/services/accounts/principal";
import { setRole } from "@/lib/services/accounts/members";
import { visibleLearners } from "@/lib/services/accounts/visible-learners";
import { savePlan } from "@/lib/services/calibration/plans";
import { startCalibration } from "@/lib/services/calibration/start-calibration";
import { deleteCatalog } from "@/lib/services/catalogs/delete-catalog";
import { listEditors, setEditor } from "@/lib/services/catalogs/editors";
import { publishCatalog } from "@/lib/services/catalogs/publish-catalog";
import { readCatalog } from "@/lib/services/catalogs/read-catalog";
import { setVisibility } from "@/lib/services/catalogs/set-visibility";
import { listClasses } from "@/lib/services/classes/list-classes";
import { putClass } from "@/lib/services/classes/put-class";
import { listClassLearners } from "@/lib/services/classes/read-class";
import { createCourse } from "@/lib/services/drafts/create-course";
import { discardDraft } from "@/lib/services/drafts/discard-draft";
import { startImport } from "@/lib/services/imports/import-job";
import { importQuestions } from "@/lib/services/imports/import-questions";
import { cancelJob, readJob } from "@/lib/services/jobs/read-jobs";
import { chainCatalog } from "../support/catalogs";
import { useDatabase } from "../support/database";
import { firstOwner, newAccount, newMember } from "../support/people";

const database = useDatabase();
const course = (catalogId) => ({ workspaceId: "default", catalogId });
const quiz = (prompt) => ({ name: "quiz.gift", bytes: Buffer.from(`${prompt} {=yes ~no}`) });
let owner, author, teacher, colleague;

beforeAll(async () => {
  owner = await firstOwner();
  author = await newMember(owner, "default", "author");
  teacher = await newMember(owner, "default", "teacher");
  colleague = await newMember(owner, "default", "teacher");
});

test("a teacher edits the course that they made, and a colleague can only read it until they are added", async () => {
  await publishCatalog(await teacher.me(), "default", chainCatalog("own"));
  const own = course("own");
  const changes = [
    (who) => publishCatalog(who, "default", { ...chainCatalog("own"), display_name: "Changed" }),
    (who) => importQuestions(who, "default", quiz("More?"), { course: "own" }),
    (who) => setVisibility(who, own, "link"),
    (who) => discardDraft(who, own),
    (who) => savePlan(who, own, { min_answers: 20 }),
    (who) => startCalibration(who, own, {}),
    (who) => setEditor(who, own, teacher.id, true),
  ];
  const outsider = await colleague.me();
  for (const change of [...changes, (who) => deleteCatalog(who, own)])
    await expect(change(outsider)).rejects.toThrow(/Only an editor/);
  await expect(readCatalog(outsider, own)).resolves.toBeDefined();

  await setEditor(await teacher.me(), own, colleague.id, true);
  for (const who of [teacher, colleague, author]) for (const change of changes) await change(await who.me());
  await setEditor(await owner.me(), own, colleague.id, false);
  expect((await listEditors(outsider, own)).editors.map(({ id }) => id)).toEqual([teacher.id]);
  await expect(setEditor(await owner.me(), own, (await newAccount()).id, true)).rejects.toThrow(/Choose a teacher/);

  await deleteCatalog(await teacher.me(), own);
  await expect(changes[0](await colleague.me())).rejects.toThrow(/Only an editor/);
});

test("a course that is only a draft has its editor, who loses it on leaving the staff", async () => {
  const leaver = await newMember(owner, "default", "teacher");
  const draft = await createCourse(await leaver.me(), "default", { name: "Draft" });
  expect((await listEditors(await leaver.me(), draft)).editors).toMatchObject([{ id: leaver.id }]);
  await setRole(await owner.me(), "default", { personId: leaver.id, role: "learner" });
  await expect(discardDraft(await leaver.me(), draft)).rejects.toThrow(/Only an editor/);
});

test("two teachers who import files of one name get a course each, and each updates their own", async () => {
  const bring = async (who, prompt) =>
    (await importQuestions(await who.me(), "default", quiz(prompt), { publish: true })).course;
  expect(await bring(teacher, "First?")).toMatchObject({ catalogId: "quiz", version: 1 });
  const second = await bring(colleague, "Second?");
  expect(second).toMatchObject({ catalogId: expect.stringMatching(/^quiz-/), version: 1, questions: 1 });
  expect(await bring(colleague, "Seconds?")).toMatchObject({ catalogId: second.catalogId, version: 2 });
  expect(JSON.stringify(await readCatalog(operator, course("quiz")))).not.toMatch(/Second/);
});

test("a teacher's import is not a colleague's to read or cancel", async () => {
  const job = await startImport(await teacher.me(), "default", quiz("Job?"), {});
  for (const who of [teacher, author]) expect((await readJob(await who.me(), "default", job)).id).toBe(job);
  for (const call of [readJob, cancelJob])
    await expect(call(await colleague.me(), "default", job)).rejects.toMatchObject({ code: "not_found" });
});

test("a later PUT leaves a learner out without forgetting them, and a teacher sees those who are there", async () => {
  const form = { workspaceId: "default", classId: "7|B" };
  const put = (...ids) =>
    putClass(operator, form, { display_name: "7B", learners: ids.map((id) => ({ user_id: id, name: `Name ${id}` })) });
  await put("ann@school.example", "bo");
  await database.sql("insert into ogive.class_teachers select id, $1 from ogive.classes", [teacher.id]);
  await put("bo", "cy");
  const present = async () => (await listClassLearners(operator, form)).map(({ userId, leftAt }) => [userId, !leftAt]);
  expect(await present()).toEqual([
    ["ann@school.example", false],
    ["bo", true],
    ["cy", true],
  ]);
  const seenBy = async (who) => (await visibleLearners(await who.me(), form)).ids?.toSorted();
  expect(await seenBy(teacher)).toEqual([teacher.id, "bo", "cy"].sort());
  expect(await seenBy(colleague)).toEqual([colleague.id]);
  expect(await seenBy(author)).toBeUndefined();
  expect(await listClasses(await teacher.me(), "default")).toMatchObject([{ name: "7B", learnerCount: 2 }]);
  expect(await listClasses(await colleague.me(), "default")).toEqual([]);

  await put("ann@school.example");
  expect((await present())[0]).toEqual(["ann@school.example", true]);
  await expect(put("bo", "bo")).rejects.toThrow(/learners\[0\].user_id: is in the list twice/);
  await expect(putClass(operator, form, { display_name: "7B", time_zone: "Mars" })).rejects.toThrow(/time zone/);
  await expect(putClass(await teacher.me(), form, { display_name: "7B" })).rejects.toMatchObject({ code: "forbidden" });
});
