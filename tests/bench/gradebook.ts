/* The gradebook of a large class, beside that of a small one. */
import { prisma } from "@/lib/db/prisma";
import { pool } from "@/lib/db/pool";
import { operator } from "@/lib/services/accounts/principal";
import { putClass } from "@/lib/services/classes/put-class";
import { setAssignment } from "@/lib/services/gradebook/set-assignment";
import { serveClientAttempt, startClientAttempt } from "@/lib/services/testing/client-attempts";
import { cookieHeader } from "../support/browser";
import { catalogOf } from "./install";
import { medians, send } from "./load";
import { mark } from "./marks";

const LEARNERS = 300;
const QUIZZES = 50;
const TOPIC_SETS = 10;
const QUESTIONS = 10;
const EVENTS_EACH = 200;
const LIMIT_MS = 1000;

/** Gives every other member a copy of the first one's attempts, responses and lessons. */
const multiply = `with others as (select user_id from ogive.class_members where user_id like 'pupil-%' and user_id <> 'pupil-0' group by 1),
  takers as (
    insert into ogive.test_enrolments (catalog_id, test_id, user_id, is_completed)
    select catalog_id, test_id, o.user_id, true from ogive.test_enrolments e, others o where e.user_id = 'pupil-0' returning *
  ), copies as (
    select gen_random_uuid() as copy, t.id as taker, t.user_id, a.* from takers t
      join ogive.test_enrolments e on (e.catalog_id, e.test_id, e.user_id) = (t.catalog_id, t.test_id, 'pupil-0')
      join ogive.attempts a on a.enrolment_id = e.id
  ), attempts as (
    insert into ogive.attempts (id, enrolment_id, version_id, background, state, progress, result, marks, started_at, finished_at)
    select copy, taker, version_id, background, state, progress, result, marks, started_at, finished_at from copies
  ), responses as (
    insert into ogive.responses (attempt_id, position, catalog_id, user_id, is_preview, item_id, version_id, outcome, answered_at, mark, step)
    select copy, position, catalog_id, c.user_id, false, item_id, r.version_id, outcome, answered_at, mark, step
    from copies c join ogive.responses r on r.attempt_id = c.id
  ), learners as (
    insert into ogive.enrolments (catalog_id, user_id, completed_topic_ids, completed_at)
    select catalog_id, o.user_id, completed_topic_ids, completed_at from ogive.enrolments e, others o where e.user_id = 'pupil-0' returning id
  )
  insert into ogive.events (enrolment_id, at, item_id, topic_id, type, score)
  select l.id, at, item_id, topic_id, type, score from learners l, ogive.events v join ogive.enrolments e on e.id = v.enrolment_id
  where e.user_id = 'pupil-0'`;

export async function benchGradebook({ url, publish, learner, random, owner }) {
  const catalog = catalogOf("term", 250);
  const questions = catalog.items.filter(({ scorable }) => scorable).map(({ item_id }) => item_id);
  const tests = Array.from({ length: QUIZZES }, (_, at) => ({
    test_id: `quiz-${at}`,
    display_name: `Quiz ${at + 1}`,
    grading: { pass_percent: 60 },
    design: { form: { type: "fixed", items: questions.slice(at, at + QUESTIONS) } },
  }));
  const course = await publish({ ...catalog, tests });
  const work = [
    ...tests.map(({ test_id }) => ({ test_id })),
    ...catalog.topics.slice(0, TOPIC_SETS).map(({ topic_id }) => ({ topic_ids: [topic_id] })),
  ];
  const sizes = { small: { learners: 30, assignments: 6 }, large: { learners: LEARNERS, assignments: work.length } };
  for (const [classId, size] of Object.entries(sizes)) {
    const learners = Array.from({ length: size.learners }, (_, at) => ({
      user_id: `pupil-${at}`,
      name: `Pupil ${at}`,
    }));
    await putClass(operator, { workspaceId: "default", classId }, { display_name: classId, learners });
    for (const what of work.slice(0, size.assignments))
      await setAssignment(
        operator,
        { workspaceId: "default", classId },
        { catalog_id: "term", due_at: "2099-01-01", ...what },
      );
  }
  await learner("pupil-0", catalog, EVENTS_EACH);
  for (const { test_id: testId } of tests) {
    const id = await startClientAttempt(operator, { ...course, testId }, { userId: "pupil-0" });
    for (let at = 0; at < QUESTIONS; at++)
      await serveClientAttempt(operator, "default", id, () => ({ score: Number(random() < 0.7) }));
  }
  await pool().query(multiply);
  await pool().query("vacuum analyze");
  const attempts = await prisma().attempt.count({ where: { enrolment: { catalog: { catalogId: "term" } } } });

  const headers = { cookie: cookieHeader((await owner()).cookies) };
  const open = (classId) => () => send(`${url}/studio/default/classes/${classId}/gradebook`, { headers });
  const [small, large] = await medians([open("small"), open("large")], 7);
  const figure = `${(large / small).toFixed(1)} times that of 30 by 6 (${large.toFixed(0)} ms against ${small.toFixed(0)})`;
  mark(
    `A gradebook of ${LEARNERS} learners by ${work.length} assignments, with ${attempts} attempts, within a second`,
    figure,
    large < LIMIT_MS,
  );
}
