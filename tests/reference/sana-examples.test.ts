import { describe, expect, test } from "vitest";
import { useServer } from "../support/database";
import { lacksShared, printedObjects } from "../support/shared";

/** The names and types of a value's fields. */
const shapeOf = (value) =>
  Array.isArray(value)
    ? "array"
    : typeof value === "object"
      ? Object.fromEntries(Object.entries(value).map(([key, field]) => [key, shapeOf(field)]))
      : typeof value;

describe.skipIf(lacksShared)("the examples in Sana's specification", () => {
  const ogive = useServer();

  test("work as printed, with our contexts in place of theirs", async () => {
    const [catalog, annotation, create, created, engine, engineReply, ...rest] =
      printedObjects("specs/sana-learn-v2.txt");
    expect(rest).toEqual([]);
    const { send } = ogive.sana;

    await send("upsert-catalog", catalog);
    expect(JSON.stringify(await send("query-catalog", { catalog_id: "catalog_id_1" }))).toBe(
      JSON.stringify(JSON.parse(catalog)),
    );
    await send("upsert-catalog-annotation", annotation);
    const session = await send("create-adaptive-session", create);
    expect(shapeOf(session)).toEqual(shapeOf(JSON.parse(created).data));

    const first = await send("adaptive-engine", session);
    const request = JSON.parse(engine);
    request.session_context = session.session_context;
    request.events[0].recommendation_context = first.recommendation.recommendation_context;
    const reply = await send("adaptive-engine", request);
    expect(shapeOf(reply)).toEqual(shapeOf(JSON.parse(engineReply).data));
    expect(reply).toMatchObject({
      // The printed reply is of a longer session. In this one, item_id_1 has just been answered.
      recommendation: { item_id: "item_id_2", topic_id: "topic_id_2" },
      session_status: { interaction_count: 1, stop_session: false },
    });
    expect(reply.user_status.proficiency).toBeGreaterThan(first.user_status.proficiency);
  });
});
