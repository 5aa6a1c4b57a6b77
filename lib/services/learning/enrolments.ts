import { z } from "zod";
import { prisma } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import type { Knowledge } from "@/lib/engine/learning/learner-model";
import type { PublishedCatalog } from "../catalogs/find-catalog";
import { loadVersion, type Version } from "../catalogs/versions";
import { currentFitId, loadModel } from "./store/models";
import { withEnrolment } from "./store/with-learner";

export interface Learner {
  userId: string;
  /** Set when the learner is a person who has come in person, not only a name that an API client uses. */
  personId?: string;
  /** An author trying the course, apart from their own progress and from every report. */
  isPreview?: boolean;
}

const keyOf = ({ rowId }: PublishedCatalog, { userId, isPreview = false }: Learner) => ({
  catalogRowId: rowId,
  userId,
  isPreview,
});

export async function findEnrolmentId(catalog: PublishedCatalog, learner: Learner): Promise<string | undefined> {
  const where = { catalogRowId_userId_isPreview: keyOf(catalog, learner) };
  return (await prisma().enrolment.findUnique({ where, select: { id: true } }))?.id;
}

const upsertEnrolment = sql(
  `insert into ogive.enrolments as e (catalog_id, user_id, is_preview, person_id)
   values ($rowId, $userId, $isPreview, $personId)
   on conflict (catalog_id, user_id, is_preview) do update set person_id = coalesce(excluded.person_id, e.person_id)
   returning id`,
  { id: z.string() },
);

export async function enrol({ rowId }: Pick<PublishedCatalog, "rowId">, learner: Learner): Promise<string> {
  const { userId, personId, isPreview = false } = learner;
  return (await upsertEnrolment.one(prisma(), { rowId, userId, personId, isPreview })).id;
}

/** Reads what a learner knows now; with no enrolment, what is assumed of a new learner. Use it within `read` only. */
export async function readKnowledge<T>(
  catalog: PublishedCatalog,
  enrolmentId: string | undefined,
  read: (knowledge: Knowledge, version: Version, now: number, examAt?: number) => T,
): Promise<T> {
  const now = Date.now();
  if (enrolmentId !== undefined) {
    return withEnrolment(enrolmentId, (learner) =>
      read(learner.knowledge(now), learner.version, now, learner.enrolment.examAt ?? undefined),
    );
  }
  const version = await loadVersion(catalog.versionId);
  const model = await loadModel(version, await currentFitId(catalog.rowId));
  return read(model.read(new Map(), now), version, now);
}
