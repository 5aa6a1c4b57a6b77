import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../support/folders";
import { becomeOwner, button, checkPage, expect, heading, link, test } from "./support/fixtures";

test("an owner makes a pair that a page can use, reads the reference, and runs the engine in the browser", async ({
  page,
  ogive,
}) => {
  await becomeOwner(page, ogive);
  await link(page, "Integrations").click();
  await page.getByLabel("Name", { exact: true }).fill("Clinic");
  await button(page, "Create pair").click();
  const pair = await page.getByLabel("Your new pair").inputValue();
  await checkPage(page, "integrations");

  const requested = [];
  page.on("request", (request) => requested.push(new URL(request.url()).origin));
  await link(page, "API reference").click();
  await expect(heading(page, "Assessment Center")).toBeVisible();
  await page.getByText("Answer the current item").click();
  await checkPage(page, "api-reference");
  await page.locator("#answerAttempt").getByRole("link", { name: "Attempt" }).click();
  await expect(page.locator("#schema-Attempt").getByText("stop_reasons")).toBeVisible();
  expect([await page.locator("script").count(), [...new Set(requested)]]).toEqual([0, [ogive.address]]);

  // A page of no origin, so that the call needs CORS.
  await page.goto("about:blank");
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
