/* A simulated school, with some of everything that an install keeps. Whatever must stay private says CANARY. */
import { pool } from "@/lib/db/pool";
import { createApiKey } from "@/lib/services/accounts/api-keys";
import { createInvitation } from "@/lib/services/accounts/invitations";
import { createPasswordReset } from "@/lib/services/accounts/password-resets";
import { operator, scopes } from "@/lib/services/accounts/principal";
import { savePlan } from "@/lib/services/calibration/plans";
import { publishCalibration } from "@/lib/services/calibration/publish-calibration";
import { startCalibration } from "@/lib/services/calibration/start-calibration";
import { publishCatalog } from "@/lib/services/catalogs/publish-catalog";
import { addLearners } from "@/lib/services/classes/add-learners";
import { putClass } from "@/lib/services/classes/put-class";
import { createTokenByHand } from "@/lib/services/connections/manage-connections";
import { createCourse } from "@/lib/services/drafts/create-course";
import { setException } from "@/lib/services/gradebook/change-assignment";
import { setAssignment } from "@/lib/services/gradebook/set-assignment";
import { uploadImage } from "@/lib/services/images/store-images";
import { startImport } from "@/lib/services/imports/import-job";
import { act } from "@/lib/services/learning/player/act";
import { readPlayerSession } from "@/lib/services/learning/player/read-session";
import { startPlayerSession } from "@/lib/services/learning/player/start-session";
import { startAttempt } from "@/lib/services/testing/start-attempt";
import { actInAttempt } from "@/lib/services/testing/take-attempt";
import { flawedCourse } from "./flawed-course";
import { resultOf } from "./jobs";
import { firstOwner, newMember, tokenIn } from "./people";
import { sanaClient } from "./sana";

export const WALLED = { workspaceId: "default", catalogId: "walled" };
const FORM = { workspaceId: "default", classId: "form" };
/** In what a learner may see only after answering, if ever. */
export const KEY_CANARY = "CANARYKEY";

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><circle r="4"/></svg>';

/** `url` is a server on this process's database. Returns what it takes to get at each thing again, as plain JSON. */
export async function populate(url) {
  const owner = await firstOwner();
  const [author, pupil] = [await newMember(owner, "default", "author"), await newMember(owner, "default", "learner")];
  await pool().query("update ogive.people set name = 'CANARY pupil' where id = $1", [pupil.id]);
  const [writer, learner] = [await author.me(), await pupil.me()];
  const newKey = (name) => createApiKey(operator, "default", { name, scopes });
  const [{ key }, { id: spareKey }] = [await newKey("CANARY key"), await newKey("Spare")];
  const sana = sanaClient(url, key);

  const { catalog, people, eventsOf, tableOf } = flawedCourse("walled", { items: 6, learners: 60 });
  const items = catalog.items.map(({ content, ...item }) => ({
    ...item,
    content: { ...content, prompt: `CANARY ${content.prompt}`, explanation: KEY_CANARY, hints: [KEY_CANARY] },
  }));
  const design = { select: { max_exposure: 0.9 }, stop: { max_items: 3 } };
  const course = {
    ...catalog,
    display_name: "CANARY course",
    items,
    tests: [{ test_id: "t", display_name: "CANARY test", design }],
  };
  const gone = { item_id: "gone", display_name: "Gone", scorable: true };
  const topics = [{ ...course.topics[0], item_refs: [...course.topics[0].item_refs, { item_id: "gone" }] }];
  await publishCatalog(writer, "default", { ...course, items: [...items, gone], topics });
  await publishCatalog(writer, "default", course);
  await sana.send("upsert-catalog-annotation", {
    catalog_id: "walled",
    item_annotations: [{ item_id: "q1", text_plain: "A note" }],
  });
  await sana.send("upsert-events", { user_id: "pupil", catalog_id: "walled", events: eventsOf(people[0], 0) });
  const { session_context } = await sana.session("pupil", "walled", "learn");

  async function start(path, body) {
    const headers = { authorization: `Bearer ${key}`, "idempotency-key": path };
    const request = {
      method: "POST",
      headers,
      body: JSON.stringify({ catalog_id: "walled", user_id: "client", ...body }),
    };
    return Object.values(await (await fetch(`${url}/api/v1/${path}`, request)).json())[0];
  }
  const [apiSession, apiAttempt] = [await start("sessions", {}), await start("attempts", { test_id: "t" })];

  async function sit(answers) {
    const { attemptId } = await startAttempt(learner, { ...WALLED, testId: "t" }, {}, {});
    for (let step = 1; step <= answers; step++)
      await actInAttempt(learner, attemptId, { type: "answer", step, response: ["b"] });
    return attemptId;
  }
  const [finished, attempt] = [await sit(3), await sit(1)];
  const { sessionId: session } = await startPlayerSession(learner, WALLED, { mode: "assess" });
  await act(learner, session, {
    type: "answer",
    step: (await readPlayerSession(learner, session)).screen.step,
    response: ["b"],
  });

  await savePlan(writer, WALLED, { min_answers: 20 });
  const job = await startCalibration(writer, WALLED, { file: { name: "CANARY.csv", bytes: Buffer.from(tableOf()) } });
  await resultOf(job);
  await publishCalibration(writer, WALLED, job);
  const review = await startImport(
    writer,
    "default",
    { name: "more.gift", bytes: Buffer.from("CANARY? {=yes ~no}") },
    {},
  );
  await resultOf(review);
  await createCourse(writer, "default", { name: "CANARY draft" });
  const learners = [{ user_id: pupil.id, name: "CANARY pupil" }];
  await putClass(operator, FORM, { display_name: "CANARY class", learners });
  const work = { catalog_id: "walled", test_id: "t", title: "CANARY class work" };
  await setAssignment(operator, { ...FORM, assignmentId: "work" }, work);
  await setException(operator, { ...FORM, assignmentId: "work" }, pupil.id, { extra_attempts: 1 });
  await addLearners(await owner.me(), FORM, { learners: [{ name: "CANARY pupil with a card" }] });

  const idIn = async (table) => (await pool().query(`select id from ogive.${table} limit 1`)).rows[0].id;
  return {
    accounts: Object.fromEntries(
      Object.entries({ owner, author, pupil }).map(([role, { id, email, cookies }]) => [role, { id, email, cookies }]),
    ),
    ...{ key, spareKey, session_context, session, attempt, finished, job, review, apiSession, apiAttempt },
    token: await createTokenByHand(learner, { name: "CANARY app" }),
    connection: await idIn("connections"),
    enrolment: await idIn("test_enrolments"),
    image: await uploadImage(writer, "default", Buffer.from(SVG)),
    invitation: tokenIn(await createInvitation(await owner.me(), "default", { role: "learner" })),
    reset: tokenIn(await createPasswordReset(operator, { email: author.email })),
  };
}
