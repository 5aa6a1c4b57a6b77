import { pool } from "@/lib/db/pool";
import { cookieHeader } from "../support/browser";
import { catalogOf } from "./install";
import { medians, send } from "./load";
import { mark } from "./marks";

const [SAMPLE, EVENTS_EACH, COPIES] = [50, 100, 199];
/** A page that comes within a second keeps a person's flow of thought (Miller, 1968). */
const INTERACTIVE_MS = 1000;

/** Copies the sample's learners, with their events and states, in the database. */
const multiply = `with copies as (
    insert into ogive.enrolments (catalog_id, user_id, revision, basis, event_count, last_event_at, last_event_item_id,
      completed_topic_ids, stuck_topic_ids)
    select catalog_id, user_id || '_' || copy, revision, basis, event_count, last_event_at - copy * interval '1 minute',
      last_event_item_id, completed_topic_ids, stuck_topic_ids
    from ogive.enrolments e join ogive.catalogs c on c.id = catalog_id, generate_series(1, ${COPIES}) copy where external_id = 'crowd'
    returning id, catalog_id, user_id, split_part(user_id, '_', 1) as original
  ), pairs as (
    select c.id, c.user_id, e.id as original from copies c join ogive.enrolments e on (e.catalog_id, e.user_id) = (c.catalog_id, c.original)
  ), events as (
    insert into ogive.events (enrolment_id, at, item_id, topic_id, type, score, predicted)
    select id, at, item_id, topic_id, type, score, predicted from pairs join ogive.events on enrolment_id = original
  ), responses as (
    insert into ogive.responses (enrolment_id, catalog_id, user_id, is_preview, item_id, outcome, answered_at, mark)
    select p.id, r.catalog_id, p.user_id, false, item_id, outcome, answered_at, mark
    from pairs p join ogive.responses r on enrolment_id = original
  )
  insert into ogive.state_records (enrolment_id, key, value)
  select id, key, value from pairs join ogive.state_records on enrolment_id = original`;

export async function benchDashboards(install) {
  const { url, publish, learner } = install;
  const owner = await install.owner();
  for (const id of ["class", "crowd"]) {
    const catalog = catalogOf(id, 1000);
    await publish(catalog);
    for (let at = 0; at < SAMPLE; at++) await learner(at === 0 ? owner.id : `u${at}`, catalog, EVENTS_EACH);
  }
  await pool().query(multiply);
  await pool().query("vacuum analyze");
  const pages = {
    "A learner's course": "/learn/default/?",
    "Their history": "/learn/default/?/history",
    "An author's course": "/studio/default/courses/?",
    "Its learners": "/studio/default/courses/?/learners",
    "Its results, with who needs help": "/studio/default/courses/?/insights",
    "One learner's report": "/studio/default/courses/?/learners/u7",
  };
  const headers = { cookie: cookieHeader(owner.cookies) };
  for (const [name, path] of Object.entries(pages)) {
    const [few, many] = await medians(
      ["class", "crowd"].map((id) => () => send(url + path.replace("?", id), { headers })),
      7,
    );
    const figure = `${(many / few).toFixed(1)} times that with ${SAMPLE} learners (${many.toFixed(0)} ms against ${few.toFixed(0)})`;
    mark(`${name}, with 10,000 learners and 1,000,000 events, within a second`, figure, many < INTERACTIVE_MS);
  }
}
