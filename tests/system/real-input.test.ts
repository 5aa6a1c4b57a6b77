import { describe, expect, test } from "vitest";
import { seededRandom } from "@/lib/engine/random";
import { flatCatalog } from "../support/catalogs";
import { useServer } from "../support/database";
import { eventFor } from "../support/sana";
import { lacksShared, sharedTable } from "../support/shared";
import { average, correlation, normal, rankCorrelation } from "../support/statistics";

function groupBy(rows, field) {
  const groups = new Map();
  for (const row of rows) groups.set(row[field], [...(groups.get(row[field]) ?? []), row]);
  return [...groups];
}

describe.skipIf(lacksShared)("real input through HTTP", () => {
  const ogive = useServer();

  test("user-status ranks the learners of the forget-se log by how they did, and by how they go on to do", async () => {
    const rows = ["train", "test"].flatMap((half) => sharedTable(`learner-logs/forget-se-${half}.csv.gz`));
    // The catalog has no difficulties: nothing is taken from the answers in advance.
    const items = groupBy(rows, "item_id").map(([item_id, [{ topic_id }]]) => ({ item_id, topic: topic_id }));
    await ogive.sana.send("upsert-catalog", flatCatalog("forget-se", items));

    const meanScore = (part) => average(part.map(({ score }) => Number(score)));
    async function proficiencyAfter(user_id, part) {
      const events = part.map(({ item_id, topic_id, timestamp, score }) => ({
        type: "attempt",
        item_id,
        topic_id,
        score: Number(score),
        timestamp: new Date(Number(timestamp)).toISOString(),
      }));
      await ogive.sana.send("upsert-events", { user_id, catalog_id: "forget-se", events, is_offline_events: true });
      return (await ogive.sana.status(user_id, "forget-se")).proficiency;
    }

    const learners = [];
    for (const [user, log] of groupBy(rows, "user_id")) {
      const [early, late] = [log.slice(0, log.length >> 1), log.slice(log.length >> 1)];
      const midway = await proficiencyAfter(user, early);
      learners.push({
        midway,
        final: await proficiencyAfter(user, late),
        overall: meanScore(log),
        later: meanScore(late),
      });
    }
    const agreement = (x, y) =>
      rankCorrelation(
        learners.map((learner) => learner[x]),
        learners.map((learner) => learner[y]),
      );
    console.info(
      `forget-se, ${learners.length} learners: Spearman ${agreement("final", "overall").toFixed(3)} with their mean score; midway, ${agreement("midway", "later").toFixed(3)} with their later score`,
    );
    expect(learners).toHaveLength(186);
    expect(agreement("final", "overall")).toBeGreaterThan(0.85);
    expect(agreement("midway", "later")).toBeGreaterThan(0.3);
  });

  test("20 items of the TCALS bank in assess recover simulated abilities with r of 0.9 or more", async () => {
    const bank = new Map(
      sharedTable("reference/banks/tcals.csv").map(({ id, model, a, b, c, content }) => [
        id,
        { item_id: id, topic: content, irt: { model, a: +a, b: +b, c: +c } },
      ]),
    );
    await ogive.sana.send("upsert-catalog", flatCatalog("tcals", [...bank.values()]));

    async function sit(user) {
      const random = seededRandom(user);
      const theta = normal(random);
      const step = await ogive.sana.session(user, "tcals", "assess", {
        stopping_conditions: { max_interaction_count: 20 },
      });
      const asked = [];
      let reply = await step();
      while (!reply.session_status.stop_session) {
        const { a, b, c } = bank.get(reply.recommendation.item_id).irt;
        asked.push(reply.recommendation);
        reply = await step(
          eventFor(reply.recommendation, random() < c + (1 - c) / (1 + Math.exp(-a * (theta - b))) ? 1 : 0),
        );
      }
      expect(new Set(asked.map(({ item_id }) => item_id)).size).toBe(20);
      expect(groupBy(asked, "topic_id").map(([, items]) => items.length)).toEqual([4, 4, 4, 4, 4]);
      return { theta, proficiency: reply.user_status.proficiency };
    }

    const results = [];
    for (let group = 0; group < 75; group++)
      results.push(...(await Promise.all([0, 1, 2, 3].map((k) => sit(`simulated-${group}-${k}`)))));
    const r = correlation(
      results.map(({ theta }) => theta),
      results.map(({ proficiency }) => proficiency),
    );
    console.info(`TCALS, ${results.length} simulated learners: r = ${r.toFixed(3)}`);
    expect(r).toBeGreaterThanOrEqual(0.9);
  });
});
