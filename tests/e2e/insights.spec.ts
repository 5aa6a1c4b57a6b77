import { chainCatalog } from "../support/catalogs";
import { logText, simulatedLog } from "../support/logs";
import { becomeOwner, button, checkPage, expect, heading, link, test, visit } from "./support/fixtures";

const DAY = 86_400_000;

test("an author imports a log and reads the insights; a learner sees their map, forecast and history", async ({
  page,
  ogive,
}) => {
  await becomeOwner(page, ogive);
  await ogive.sana.send("upsert-catalog", chainCatalog("chain", { topics: 5 }));
  await visit(page, "/studio/default/courses/chain");
  await link(page, "Results").click();
  await expect(page.getByText("No answers yet")).toBeVisible();

  const choose = (text) =>
    page
      .getByLabel("Import a log of answers")
      .setInputFiles({ name: "term.csv", mimeType: "text/csv", buffer: Buffer.from(text) });
  await choose("user_id,item_id,score\nu1,nothing,1");
  await expect(page.getByText(/line 2, item_id/)).toBeVisible();

  const own = (topic, daysAgo, scores) =>
    scores.map((score, at) => [
      "owner@example.org",
      `${topic}-q${at + 1}`,
      topic,
      Date.now() - daysAgo * DAY + at,
      score,
    ]);
  const mastered = [1, 1, 1, 1, 1, 1, 1];
  const rows = [own("t1", 12, mastered), own("t2", 0.1, mastered), own("t3", 0.05, [0, 1])].flat();
  await choose(logText([...simulatedLog({ learners: 40, answers: 50, topics: 5 }), ...rows]));
  await expect(page.getByText("term.csv: 2,016 rows of 41 learners imported.")).toBeVisible({ timeout: 60_000 });
  await expect(page.getByText(/theta|AUC|log loss/i).filter({ visible: true })).toHaveCount(0);
  await page.getByText("Advanced: how well").click();
  await expect(page.getByText("better, and was adopted")).toBeVisible({ timeout: 60_000 });
  await expect(page.getByRole("region", { name: "Hardest topics" }).getByRole("row")).toHaveCount(6);
  await expect(page.getByRole("region", { name: "Who needs help" })).toContainText("answers were wrong");
  await checkPage(page, "insights");
  const download = page.waitForEvent("download");
  await link(page, "Progress as CSV").click();
  expect((await download).suggestedFilename()).toBe("chain-progress.csv");

  await visit(page, "/learn/default/chain");
  for (const [topic, level] of Object.entries({ t1: "Fading", t2: "Strong", t3: "Learning", t5: "Locked" }))
    await expect(
      page
        .getByRole("listitem")
        .filter({ hasText: `Topic ${topic}` })
        .last(),
    ).toContainText(level);
  await page.getByLabel("Exam date").fill(new Date(Date.now() + 20 * DAY).toISOString().slice(0, 10));
  await button(page, "Plan for it").click();
  await expect(heading(page, /^Exam in 2[01] days$/)).toBeVisible();
  await checkPage(page, "course-map");
  await link(page, "Your history").click();
  await expect(page.getByRole("region", { name: "Latest events" }).getByRole("row")).toHaveCount(17);
  await checkPage(page, "history");

  await visit(page, "/studio/default/courses/chain/learners");
  await page.getByRole("searchbox").fill("owner@");
  await button(page, "Search").click();
  await link(page, "Owner").click();
  await button(page, "Erase learner").click();
  await button(page, "Yes, go ahead").click();
  await expect(heading(page, "Learners")).toBeVisible();
  await expect(link(page, "Owner")).toHaveCount(0);
});
