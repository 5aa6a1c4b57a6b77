import { DRIFTING, flawedCourse, MISKEYED } from "../support/flawed-course";
import { lacksShared, sharedPath } from "../support/shared";
import { correlation } from "../support/statistics";
import { becomeOwner, button, checkPage, expect, heading, link, test, visit } from "./support/fixtures";
import { currentStep } from "./support/player";

const SLOW = { timeout: 60_000 };

test("wrong difficulties, a wrong key and a drifting item are found, and publishing recovers abilities better", async ({
  page,
  ogive,
}) => {
  const { catalog, people, eventsOf, tableOf } = flawedCourse("flawed", { items: 30, learners: 400 });
  await becomeOwner(page, ogive);
  await ogive.sana.send("upsert-catalog", catalog);
  const record = (person, events) =>
    ogive.sana.send("upsert-events", { user_id: person.id, catalog_id: "flawed", events });
  for (const [at, person] of people.entries()) await record(person, eventsOf(person, at, 0.6));

  // These learners come after the calibration, and each meets a few items of their own.
  const later = flawedCourse("flawed", { items: 30, learners: 700 }).people.slice(-120);
  async function recovery() {
    const estimates = [];
    for (const { id } of later) estimates.push((await ogive.sana.status(id, "flawed")).proficiency);
    return correlation(
      estimates,
      later.map(({ theta }) => theta),
    );
  }

  await visit(page, "/studio/default/courses/flawed");
  await link(page, "Question quality").click();
  await expect(page.getByText("Not checked yet")).toBeVisible();
  await button(page, "Check the questions").click();
  await expect(heading(page, "2 questions need attention")).toBeVisible(SLOW);
  const rowOf = (id) => page.getByRole("row").filter({ has: link(page, `Question ${id.slice(1)}`) });
  await expect(rowOf(MISKEYED)).toContainText("its key, or its direction, may be wrong");
  await expect(rowOf(DRIFTING)).toContainText("It became easier");
  await checkPage(page, "items");

  for (const person of later) await record(person, eventsOf(person, 1000, 0.3));
  const before = await recovery();
  await button(page, "Publish 29 new estimates").click();
  await expect(page.getByText("Published: 29 questions")).toBeVisible();
  const after = await recovery();
  console.log(`Recovery of simulated abilities: r = ${before.toFixed(3)} before, ${after.toFixed(3)} after`);
  expect(after).toBeGreaterThan(before + 0.03);
  await button(page, "Roll back").click();
  await expect(button(page, "Publish 29 estimates again")).toBeVisible();
  await link(page, "Show statistics").click();
  await expect(page.getByRole("columnheader", { name: "Slope (a)" })).toBeVisible();
  await expect(page.getByText("→")).toHaveCount(0);
  // Proficiency has faded by some seconds since.
  expect(await recovery()).toBeCloseTo(before, 5);

  const buffer = Buffer.from(tableOf(people.slice(0, 200)));
  await page.getByText("Advanced: calibration").click();
  await page.getByLabel("Calibrate from a table").setInputFiles({ name: "term.csv", mimeType: "text/csv", buffer });
  await expect(rowOf(MISKEYED)).toContainText("The key may be wrong: strong learners choose B.", SLOW);
  await link(page, "Question 3").click();
  await expect(heading(page, "Who chooses what")).toBeVisible();
  await checkPage(page, "item");

  const tests = [
    {
      test_id: "t",
      display_name: "Quiz",
      delivery: { allow_back: false },
      design: { form: { type: "fixed", items: [MISKEYED] } },
    },
  ];
  await ogive.sana.send("upsert-catalog", { ...catalog, tests });
  const itemPage = page.url();
  await visit(page, "/learn/default/flawed/tests/t");
  await button(page, "Begin").click();
  await page.getByRole("radio", { name: "Option b" }).click();
  await button(page, "Submit").click();
  await expect(heading(page, / complete$/)).toBeVisible();

  await visit(page, itemPage);
  await button(page, "Make B the key").click();
  await expect(page.getByRole("row").filter({ hasText: "Option b" })).toContainText("Key");
  await expect(page.getByText("marks 1 earlier answer differently")).toBeVisible();
  await checkPage(page, "regrade");
  await button(page, "Regrade").click();
  await expect(page.getByText("Regraded 0 answers in sessions and 1 in tests.")).toBeVisible(SLOW);
});

test("the IPIP questionnaire goes from raw responses to a calibrated adaptive test", async ({ page, ogive }) => {
  test.skip(lacksShared);
  await becomeOwner(page, ogive);
  await link(page, "Import questions").click();
  await page.getByLabel("Choose a file").setInputFiles(sharedPath("question-files/ipip/bfi-items.csv"));
  await page.getByLabel("Answer scale").selectOption("6");
  await expect(page.getByRole("list", { name: "Questions" })).toContainText(/slightly/i, SLOW);
  await button(page, "Publish").click();
  await expect(page.getByText("Version 1 is published.")).toBeVisible(SLOW);

  await link(page, "Question quality").click();
  await expect(page.getByText("Not checked yet")).toBeVisible();
  await page.getByText("Advanced: calibration").click();
  await page.getByLabel("Calibrate from a table").setInputFiles(sharedPath("question-files/ipip/bfi-responses.csv.gz"));
  await expect(
    page.getByText("The ratings are coded from 1. The answers to reversed items were turned round."),
  ).toBeVisible(SLOW);
  await expect(page.locator("summary", { hasText: "Reliability" })).toHaveCount(5);
  await button(page, "Publish 25 new estimates").click();
  await expect(page.getByText("25 of 25 questions have parameters.")).toBeVisible();

  await link(page, "Quizzes and tests").click();
  await link(page, "New test").click();
  await page.getByLabel("Name", { exact: true }).fill("Worry");
  for (const fold of ["Which items", "Choosing items", "Stopping"])
    await page.locator("summary", { hasText: fold }).click();
  await page.getByLabel("Add to: Only these topics").selectOption({ label: "neuroticism" });
  // The preset draws among the best items; without that, the scores below do not depend on chance.
  await page.getByLabel("Vary the items").selectOption({ index: 0 });
  await page.getByLabel("Fewest items").fill("1");
  await page.getByLabel("Most items").fill("3");
  await expect(page.getByText("Ready to run: up to 3 of 5 items.")).toBeVisible();
  await button(page, "Publish the test").click();
  await expect(heading(page, "Worry")).toBeVisible();
  const url = await page.getByRole("link", { name: /\/learn\/default\// }).textContent();

  const scores = [];
  for (const digit of ["1", "6"]) {
    await visit(page, url);
    await page.getByRole("button", { name: /^(Begin|Take it again)/ }).click();
    await expect(page.locator("article")).toBeVisible();
    while (!(await heading(page, / complete$/).isVisible())) {
      const step = await currentStep(page);
      await page.keyboard.press(digit);
      await page.keyboard.press("Enter");
      await expect(page.locator(`article[data-step="${step}"]`)).toHaveCount(0);
    }
    scores.push(
      /most likely (\d+) to (\d+)/
        .exec(
          await page
            .getByText(/most likely \d/)
            .first()
            .textContent(),
        )
        .slice(1)
        .map(Number),
    );
  }
  expect(scores[0][1]).toBeLessThan(45);
  expect(scores[1][0]).toBeGreaterThan(60);
});
