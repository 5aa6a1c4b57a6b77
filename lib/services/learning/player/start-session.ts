import { z } from "zod";
import { id } from "@/lib/catalog/fields";
import type { Filter } from "@/lib/catalog/filter";
import { prisma } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import type { Bank } from "@/lib/engine/bank";
import { userStatus } from "@/lib/engine/learning/status";
import type { StopRules } from "@/lib/engine/learning/stopping";
import { emptyTrail, modes, type Mode } from "@/lib/engine/learning/trail";
import { clamp } from "@/lib/engine/math";
import { failure } from "@/lib/errors";
import { parseInput } from "@/lib/validation";
import { asPerson } from "../../accounts/guests";
import type { Principal, Visitor } from "../../accounts/principal";
import type { CookieChange } from "../../accounts/sign-in/provider";
import { findCatalog, openCatalog, type CatalogAddress, type PublishedCatalog } from "../../catalogs/find-catalog";
import { scopeOf } from "../../catalogs/scopes";
import { loadVersion } from "../../catalogs/versions";
import { admitToCourse } from "../course-access";
import { enrol, readKnowledge, type Learner } from "../enrolments";
import type { PlayerState } from "../store/rows";

const choiceSchema = z.object({ mode: z.enum(modes), topicId: id.optional(), isPreview: z.boolean().default(false) });

/** About five minutes' work. */
const SESSION_LENGTH = 10;
const LONGEST_ASSESSMENT = 20;

function stopRules(mode: Mode, scope: Bank): StopRules {
  const questions = [...scope.items.values()].filter(({ model }) => model).length;
  if (questions === 0) {
    if (mode === "assess" || scope.items.size === 0) throw failure("bad_request", "no_questions_yet");
    return { maxInteractions: Math.min(SESSION_LENGTH, scope.items.size) };
  }
  if (mode === "assess") {
    // Two questions a topic where that is short enough.
    return { maxQuestions: Math.min(questions, clamp(2 * scope.topics.size, SESSION_LENGTH, LONGEST_ASSESSMENT)) };
  }
  return { maxQuestions: Math.min(SESSION_LENGTH, mode === "learn" ? 2 * questions : questions) };
}

const upsertSession = sql(
  `insert into ogive.sessions (enrolment_id, mode, filter, stop_rules, trail, player)
   values ($enrolmentId, $mode, $filter, $stop, $trail, $player)
   on conflict (enrolment_id, mode, md5(filter::text)) where player is not null and ended_at is null
     do update set mode = excluded.mode
   returning id`,
  { id: z.string() },
);

async function openSession(
  catalog: PublishedCatalog,
  learner: Learner,
  { mode, filter, stop }: { mode: Mode; filter: Filter; stop: StopRules },
): Promise<string> {
  const enrolmentId = await enrol(catalog, learner);
  const { progress } = await readKnowledge(catalog, enrolmentId, (knowledge, { playable }) =>
    userStatus(knowledge, playable.topics.values()),
  );
  const player: PlayerState = { step: 0, progressAtStart: progress, masteredTopicIds: [] };
  return (await upsertSession.one(prisma(), { enrolmentId, mode, filter, stop, trail: emptyTrail, player })).id;
}

/** Starts a session in the player, or finds the open one of the same kind. A stranger becomes a guest. */
export async function startPlayerSession(
  visitor: Visitor,
  address: CatalogAddress,
  input: unknown,
): Promise<{ sessionId: string; cookies: CookieChange[] }> {
  const { mode, topicId, isPreview } = parseInput(choiceSchema, input);
  const catalog = await findCatalog(address);
  admitToCourse(visitor, catalog, isPreview);
  const filter: Filter = topicId ? { include_topic_ids: [topicId] } : {};
  const stop = stopRules(mode, scopeOf(await loadVersion(catalog.versionId), "playable", filter));

  const { person, cookies } = await asPerson(visitor);
  const sessionId = await openSession(
    catalog,
    { userId: person.id, personId: person.id, isPreview },
    { mode, filter, stop },
  );
  return { sessionId, cookies };
}

/** The same for a user of an API client, which shows the items itself. `length` is the most questions to ask. */
export async function startClientSession(
  principal: Principal,
  address: CatalogAddress,
  { userId, mode, filter = {}, length }: { userId: string; mode: Mode; filter?: Filter; length?: number },
): Promise<string> {
  const catalog = await openCatalog(principal, address, "learning:write");
  const stop = stopRules(mode, scopeOf(await loadVersion(catalog.versionId), "playable", filter));
  if (length && stop.maxQuestions) stop.maxQuestions = length;
  return openSession(catalog, { userId }, { mode, filter, stop });
}
