import { beforeAll, describe, expect, test } from "vitest";
import { operator } from "@/lib/services/accounts/principal";
import { publishCatalog } from "@/lib/services/catalogs/publish-catalog";
import { itemRefs } from "../support/catalogs";
import { useServer } from "../support/database";
import { learnApiClient } from "../support/learn-api";
import { lacksShared, printedObjects } from "../support/shared";
import { API_KEY } from "../support/server";

/*
 * Each specification's sample site is rebuilt in Ogive: an item with steps as a course, and one without as a test. What
 * Ogive decides for itself is put in place of the sample's: ids of items, addresses, categories and tokens.
 */
describe.skipIf(lacksShared)("the examples in the specifications", () => {
  const ogive = useServer({ OGIVE_PUBLIC_URL: "https://example.com" });

  describe.each([
    ["learnapi", "specs/learn-api.txt"],
    ["actionapi", "specs/web-actions-api.txt"],
  ])("of /%s", (name, file) => {
    const examples = lacksShared ? [] : printedObjects(file).map((text) => JSON.parse(text));
    const [ping, { items } = {}, { state } = {}, oneTime, exchanged, fresh, joinRequest, joinResponse] = examples;
    const catalogOf = (itemId) => `${name}-${itemId.replace(".example.com", "").replaceAll(".", "-")}`;
    const ourId = (itemId) =>
      `${items.find(({ id }) => id === itemId).steps ? "" : "test."}${catalogOf(itemId)}.example.com`;
    const withOurIds = (entries) => entries.map((entry) => ({ ...entry, itemId: ourId(entry.itemId) }));
    const ours = (entries, field) => entries.filter((entry) => entry[field].includes(`${name}-`));
    let api;

    beforeAll(async () => {
      api = learnApiClient(ogive.url, name);
      for (const { id, name: display_name, description, steps } of items) {
        const topics = (steps ?? [{ id: "only", name: "Only" }]).map((step) => ({
          topic_id: step.id,
          display_name: step.name,
          item_refs: itemRefs(step.id),
        }));
        const parts = topics.map(({ topic_id }) => ({
          item_id: topic_id,
          display_name: "",
          scorable: !steps,
          test_only: !steps,
        }));
        const tests = steps ? [] : [{ test_id: "test", display_name, description }];
        await publishCatalog(
          operator,
          "default",
          { catalog_id: catalogOf(id), display_name, description, topics, items: parts, tests },
          { isPublic: true },
        );
      }
    });

    test("are all covered here", () => {
      expect(examples).toHaveLength(name === "learnapi" ? 8 : 6);
    });

    test("ping", async () => {
      expect((await api.call("")).body).toEqual(ping);
    });

    test("items, with a token and without", async () => {
      const expected = items.map((item) => ({
        ...item,
        id: ourId(item.id),
        url: expect.stringMatching(/^https:\/\/example\.com\/learn\//),
        ...(item.categories && { categories: ["learning"] }),
      }));
      for (const token of [undefined, await api.auth()]) expect(ours(await api.items(token), "id")).toEqual(expected);
    });

    test("state", async () => {
      for (const { userId, itemId, steps, completed } of state) {
        const catalog_id = catalogOf(itemId);
        const events = steps?.map((step) => ({
          type: step.completed ? "view_theory" : "skip",
          item_id: step.id,
          topic_id: step.id,
          timestamp: "2026-01-01T00:00:00Z",
        }));
        if (events) await ogive.sana.send("upsert-events", { user_id: userId, catalog_id, events });
        // Only people take tests, and a person's id cannot be one of the sample's names.
        else
          await ogive.sql(
            "insert into ogive.test_enrolments (catalog_id, test_id, user_id, is_completed) select id, 'test', $2, $3 from ogive.catalogs where external_id = $1",
            [catalog_id, userId, completed],
          );
      }
      const { body } = await api.call("/state", API_KEY);
      expect(new Set(ours(body.state, "itemId"))).toEqual(new Set(withOurIds(state)));
      expect(Object.keys(body)).toEqual([name, "state"]);
    });

    test("the three kinds of auth", async () => {
      let token;
      for (const example of [fresh, oneTime, exchanged]) {
        const [, field] = Object.keys(example);
        const { body } = await api.call("/auth", token);
        expect(body).toEqual({ ...example, [field]: expect.any(String) });
        token = body[field];
      }
    });

    if (name === "learnapi") {
      test("join", async () => {
        const { body } = await api.call("/join", await api.auth(), {
          body: { ...joinRequest, items: withOurIds(joinRequest.items) },
        });
        expect(body).toEqual({ ...joinResponse, items: withOurIds(joinResponse.items) });
      });
    }
  });
});
