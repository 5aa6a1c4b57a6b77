import { parse } from "csv-parse/sync";
import { prisma } from "@/lib/db/prisma";
import { operator } from "@/lib/services/accounts/principal";
import { publishCatalog } from "@/lib/services/catalogs/publish-catalog";
import { exportAttempts } from "@/lib/services/reports/export-attempts";
import { serveClientAttempt, startClientAttempt } from "@/lib/services/testing/client-attempts";
import { saveQuiz } from "@/lib/services/testing/quizzes";

const CAPITALS = { france: "Paris", italy: "Rome", spain: "Madrid", peru: "Lima" };

/** A typed question for each capital, with Peru's in a topic of its own, and a flashcard there. */
export function capitalsCatalog(catalog_id, keys = {}) {
  const item = (item_id, content) => ({ item_id, display_name: item_id, scorable: true, content });
  const topic = (topic_id, ids) => ({
    topic_id,
    display_name: topic_id,
    item_refs: ids.map((item_id) => ({ item_id })),
  });
  return {
    catalog_id,
    display_name: "Capitals",
    items: [
      ...Object.entries({ ...CAPITALS, ...keys }).map(([country, key]) =>
        item(country, { type: "short_text", prompt: `What is the capital of ${country}?`, key: [key] }),
      ),
      item("card", { type: "flashcard", prompt: "Chile", back: "Santiago" }),
    ],
    topics: [topic("europe", ["france", "italy", "spain"]), topic("america", ["peru", "card"])],
  };
}

/** All four, worth 1, 1, 1 and 2. */
export const CAPITALS_QUIZ = {
  display_name: "Capitals quiz",
  item_ids: Object.keys(CAPITALS),
  points: { peru: 2 },
  pass_percent: 60,
};

export async function publishQuiz(catalogId, changes = {}) {
  await publishCatalog(operator, "default", capitalsCatalog(catalogId));
  const address = { workspaceId: "default", catalogId, testId: "quiz" };
  await saveQuiz(operator, address, { ...CAPITALS_QUIZ, ...changes });
  return address;
}

/** An attempt through the API, after these answers: texts, or whatever else a client may send. */
export async function takeQuiz(address, userId, answers, background = undefined) {
  const id = await startClientAttempt(operator, address, { userId, background });
  async function answer(...given) {
    for (const one of given)
      await serveClientAttempt(operator, "default", id, () => (typeof one === "string" ? { response: one } : one));
  }
  await answer(...answers);
  /** As the gradebook reads them. */
  const marks = async () => (await prisma().attempt.findUniqueOrThrow({ where: { id } })).marks;
  return { id, answer, marks, earned: async () => (await marks()).earned };
}

export const exported = async (address, layout, principal = operator) =>
  parse(await new Response(await exportAttempts(principal, address, layout)).text(), { columns: true, bom: true });

export async function auditTrail({ catalogId }, action) {
  const where = { action, detail: { contains: ` in ${catalogId}` } };
  return (await prisma().auditEntry.findMany({ where, orderBy: { at: "asc" } })).map(({ detail }) => detail);
}
