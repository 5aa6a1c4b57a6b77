import { readFileSync } from "node:fs";
import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { chainCatalog } from "../support/catalogs";
import { root } from "../support/folders";
import { becomeOwner, button, checkPage, expect, heading, link, test as base, visit } from "./support/fixtures";

const test = base.extend({
  /** An outside engine on loopback, which refuses until it is given an item to offer. */
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  engine: async ({}, use) => {
    const engine = { origin: "", offer: undefined };
    const server = createServer((_, response) =>
      response
        .writeHead(engine.offer ? 200 : 400)
        .end(JSON.stringify({ access_token: "token", next_items: [{ reference: engine.offer }] })),
    );
    await once(server.listen(0, "127.0.0.1"), "listening");
    engine.origin = `http://127.0.0.1:${server.address().port}`;
    await use(engine);
    server.close();
  },
  variables: ({ engine }, use) => use({ OGIVE_ALLOWED_ENGINES: engine.origin.replace("//", "//id:secret@") }),
});

test("an owner makes a pair, resumes a delegated test, reads the reference, and runs the engine in a page", async ({
  page,
  ogive,
  engine,
}) => {
  await becomeOwner(page, ogive);
  await link(page, "Integrations").click();
  await page.getByLabel("Name", { exact: true }).fill("Clinic");
  await button(page, "Create pair").click();
  const pair = await page.getByLabel("Your new pair").inputValue();
  await checkPage(page, "integrations");

  const design = { type: "selfhosted", engine_url: engine.origin };
  await ogive.sana.send("upsert-catalog", {
    ...chainCatalog("c"),
    tests: [{ test_id: "t", display_name: "Delegated", design }],
  });
  await visit(page, "/studio/default/courses/c/tests/t/edit");
  await expect(page.getByText("The design is a Learnosity")).toBeVisible();
  await visit(page, "/learn/default/c/tests/t");
  await button(page, "Begin").click();
  await expect(heading(page, "The next question is not ready")).toBeVisible();
  await checkPage(page, "test-waiting");
  engine.offer = "t1-q7";
  await button(page, "Try again").click();
  await expect(page.getByText("Type 7")).toBeVisible();

  await visit(page, "/studio/default/integrations");
  const requested = [];
  page.on("request", (request) => requested.push(new URL(request.url()).origin));
  await link(page, "API reference").click();
  await expect(heading(page, "Assessment Center")).toBeVisible();
  await page.getByText("Answer the current item").click();
  await checkPage(page, "api-reference");
  await page.locator("#answerAttempt").getByRole("link", { name: "Attempt" }).click();
  await expect(page.locator("#schema-Attempt").getByText("stop_reasons")).toBeVisible();
  expect([await page.locator("script").count(), [...new Set(requested)]]).toEqual([0, [ogive.address]]);

  // A page of another origin, so that the call needs CORS.
  await page.goto(engine.origin);
  const headers = { authorization: `Basic ${btoa(pair)}` };
  const forms = await page.evaluate(
    ([url, given]) => fetch(url, { method: "POST", headers: given }).then((reply) => reply.json()),
    [`${ogive.address}/2014-01/Forms/.json`, headers],
  );
  expect(forms.Form).toMatchObject([{ Name: "Study habits questionnaire" }]);

  const outcome = await page.evaluate(
    async (code) => {
      const engine = await import(URL.createObjectURL(new Blob([code], { type: "text/javascript" })));
      const prepared = engine.createTest({ items: [-1, 0, 1].map((b) => ({ id: `${b}`, model: "1PL", b })) });
      const answers = [...engine.simulatedExaminees(prepared, { count: 3000, seed: "1" })].flatMap(({ id, answer }) =>
        prepared.items.map((item) => ({ person: id, item: item.id, category: answer(item) })),
      );
      const { items } = await engine.calibrate(engine.responseData(answers), { model: "Rasch" });
      return [engine.beginAttempt(prepared, "seed").next.itemId, items.map(({ b }) => Math.round(b) + 0)];
    },
    readFileSync(join(root, "dist/engine/index.mjs"), "utf8"),
  );
  expect(outcome).toEqual(["0", [-1, 0, 1]]);
});
