import { prisma } from "@/lib/db/prisma";
import { writeTable, type Cell } from "@/lib/formats/write-table";
import type { Principal } from "../accounts/principal";
import { openWithLearners, type CatalogAddress, type PublishedCatalog } from "../catalogs/find-catalog";
import { readKnowledge } from "../learning/enrolments";
import { standingOf } from "../learning/topic-levels";

interface Learner {
  id: string;
  userId: string;
  person: { name: string; email: string | null } | null;
}

interface Layout {
  header: string[];
  rowsOf: (learner: Learner, catalog: PublishedCatalog) => Promise<Cell[][]>;
}

const rounded = (value: number | null) => value && Number(value.toFixed(4));

const layouts = {
  progress: {
    header: ["user_id", "name", "email", "topic_id", "topic", "level", "progress", "proficiency", "answers"],
    rowsOf: ({ id, userId, person }, catalog) =>
      readKnowledge(catalog, id, (knowledge, version, now) =>
        standingOf(version, version.bank, knowledge, now).topics.map((topic) => [
          userId,
          person?.name,
          person?.email,
          topic.id,
          topic.name,
          topic.level,
          rounded(topic.progress),
          rounded(topic.proficiency),
          topic.attempts,
        ]),
      ),
  },
  /** As `ogive evaluate` and `ogive import` read it. */
  answers: {
    header: ["user_id", "item_id", "topic_id", "timestamp", "score", "type", "time_spent_ms", "predicted"],
    rowsOf: async ({ id, userId }) => {
      const events = await prisma().event.findMany({
        where: { enrolmentId: id, OR: [{ type: { not: "attempt" } }, { score: { not: null } }] },
        orderBy: [{ at: "asc" }, { itemId: "asc" }],
      });
      return events.map(({ itemId, topicId, at, score, type, timeSpentMs, predicted }) => [
        userId,
        itemId,
        topicId,
        at.toISOString(),
        score,
        type,
        timeSpentMs,
        rounded(predicted),
      ]);
    },
  },
} satisfies Record<string, Layout>;

/** CSV, a learner at a time, so that a course of any size takes little memory. */
export async function exportLearning(
  principal: Principal,
  address: CatalogAddress,
  layout: keyof typeof layouts,
): Promise<AsyncGenerator<string>> {
  const catalog = await openWithLearners(principal, address);
  const { header, rowsOf } = layouts[layout];
  const learners = await prisma().enrolment.findMany({
    where: { catalogRowId: catalog.rowId, isPreview: false, ...catalog.learners.where },
    select: { id: true, userId: true, person: { select: { name: true, email: true } } },
    orderBy: { userId: "asc" },
  });
  const textOf = (rows: Cell[][]) => writeTable(header, rows, { forSpreadsheet: true });
  return (async function* () {
    const heading = textOf([]);
    yield heading;
    for (const learner of learners) yield textOf(await rowsOf(learner, catalog)).slice(heading.length);
  })();
}
