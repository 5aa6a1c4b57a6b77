import { z } from "zod";
import { prisma } from "@/lib/db/prisma";
import { DAY_MS } from "@/lib/engine/learning/events";
import { failure } from "@/lib/errors";
import { failsAs, parseInput } from "@/lib/validation";
import type { Principal } from "../accounts/principal";
import { findCatalog, openCatalog, type CatalogAddress } from "../catalogs/find-catalog";
import { admitToCourse } from "./course-access";
import { enrol, type Learner } from "./enrolments";

const FURTHEST_MS = 5 * 365 * DAY_MS;

/** Noon in UTC is the same date in nearly every zone. */
const noonOf = (date: string) => new Date(`${date}T12:00Z`);

const schema = z.object({
  date: z.iso
    .date({ abort: true })
    .transform(noonOf)
    .refine((at) => at.getTime() > Date.now(), failsAs("date_has_passed"))
    .refine((at) => at.getTime() < Date.now() + FURTHEST_MS, failsAs("date_too_far"))
    .optional(),
});

/** The exam that reviews are planned towards; no `date` removes it. A person sets their own, and a key that of `userId`. */
export async function setExamDate(
  principal: Principal,
  address: CatalogAddress,
  { date, userId, isPreview = false }: { date?: string; userId?: string; isPreview?: boolean },
): Promise<void> {
  const catalog = await (userId ? openCatalog(principal, address, "learning:write") : findCatalog(address));
  let learner: Learner;
  if (userId) learner = { userId };
  else if (principal.kind === "person") {
    admitToCourse(principal, catalog, isPreview);
    learner = { userId: principal.id, personId: principal.id, isPreview };
  } else throw failure("unauthorized", "sign_in_needed");
  const examAt = parseInput(schema, { date }).date ?? null;
  await prisma().enrolment.update({ where: { id: await enrol(catalog, learner) }, data: { examAt } });
}
