import { chainCatalog } from "../support/catalogs";
import { ratingCatalog } from "../support/ratings";
import { sql } from "../support/sql";
import { button, checkPage, expect, heading, link, test, visit } from "./support/fixtures";

const box = (page) => page.getByLabel("Your answer");
const goTo = (page, number) =>
  page
    .getByRole("navigation", { name: "Questions" })
    .getByRole("button", { name: `Question ${number}:` })
    .click();
const saved = (page) => expect(page.getByText("Saved", { exact: true })).toBeVisible();

/** Publishes a public course, and opens its first test. */
async function openTest(page, ogive, catalog) {
  await ogive.sana.send("upsert-catalog", catalog);
  await sql(ogive.databaseUrl, "update ogive.catalogs set is_public = true");
  await visit(page, `/learn/default/${catalog.catalog_id}/tests/${catalog.tests[0].test_id}`);
}

function quiz(delivery) {
  const catalog = chainCatalog("quiz", { topics: 1, questions: 5 });
  const options = ["Three", "Four"].map((text, at) => ({ id: "ab"[at], text }));
  catalog.items[3].content = { type: "single_choice", prompt: "Pick three", options, key: "a" };
  catalog.items[3].points = 2;
  const definition = { design: { form: { type: "fixed" } }, grading: { pass_percent: 50 }, delivery };
  return { ...catalog, tests: [{ test_id: "t", display_name: "Counting", ...definition }] };
}

test("a learner goes back, changes and flags, through a reload, a second tab and an outage, and hands in", async ({
  page,
  ogive,
}) => {
  await openTest(page, ogive, quiz({ feedback: "end" }));
  await expect(page.getByText("You can go back and change your answers")).toBeVisible();
  await button(page, "Begin").click();
  await box(page).fill("9");
  await button(page, "Flag").click();
  await button(page, "Next").click();
  await box(page).fill("two");
  await expect(page.getByText(/Type a number/)).toBeVisible();
  await page.keyboard.press("Enter");
  await page.getByRole("radio", { name: "Three" }).check();
  await saved(page);
  await checkPage(page, "sheet-question");

  await visit(page, page.url());
  await expect(page.getByRole("radio", { name: "Three" })).toBeChecked();
  const other = await page.context().newPage();
  await visit(other, page.url());
  await goTo(other, 1);
  await expect(box(other)).toHaveValue("9");
  await box(other).fill("1");
  await saved(other);
  await other.close();

  await page.route("**/api/attempts/*", (route) => route.abort());
  await goTo(page, 4);
  await box(page).fill("4");
  await expect(page.getByText("There is no connection.")).toBeVisible();
  await checkPage(page, "sheet-offline");
  page.once("dialog", (dialog) => dialog.accept());
  await page.reload();
  await expect(box(page)).toHaveValue("4");
  await page.unrouteAll();
  await saved(page);
  await goTo(page, 1);
  await expect(box(page)).toHaveValue("1");

  await button(page, "Review and hand in").click();
  await expect(page.getByText("You have answered 4 of 5 questions.")).toBeVisible();
  await checkPage(page, "sheet-review");
  await button(page, "Hand in").click();
  await expect(page.getByRole("alertdialog")).toContainText("1 question is not answered. 1 answer cannot be read.");
  await button(page, "Yes, go ahead").click();
  await expect(page.getByText("4 of 6, 66.7%")).toBeVisible();
  await expect(page.getByText("Passed", { exact: true })).toBeVisible();
  await expect(page.getByText(/Theta -?\d/)).toBeHidden();
  await page.getByText("Scale score and theta").click();
  await expect(page.getByText(/Theta -?\d/)).toBeVisible();
  await checkPage(page, "marks");
  await visit(page, "/learn/default/quiz/tests/t");
  await expect(page.getByText("4 of 6, 66.7%")).toBeVisible();
  await checkPage(page, "entrance-with-marks");
});

test("warnings come at five minutes and one, added time arrives by itself, and the bell hands in what is typed", async ({
  page,
  ogive,
}) => {
  await openTest(page, ogive, quiz({ time_limit_seconds: 600 }));
  await button(page, "Begin").click();
  await expect(page.getByRole("timer")).toBeVisible();
  async function leave(seconds) {
    const start = "now() - make_interval(secs => 600 - $1)";
    await sql(ogive.databaseUrl, `update ogive.attempts set started_at = ${start}`, [seconds]);
  }
  await leave(299);
  await box(page).fill("7");
  await expect(page.getByText("Five minutes left.")).toBeVisible();
  await checkPage(page, "sheet-warning");
  await leave(19);
  await box(page).fill("1");
  await expect(page.getByText("One minute left.")).toBeVisible();
  await leave(200);
  await expect(page.getByText("You have been given more time.")).toBeVisible();

  await button(page, "Next").click();
  await leave(3);
  await box(page).fill("2");
  await expect(page.getByText("2 of 6, 33.3%")).toBeVisible({ timeout: 20_000 });
  await expect(page.getByText("3 questions were not reached")).toBeVisible();
});

test("at a kiosk the next person can neither read nor resume the last one's questionnaire", async ({ page, ogive }) => {
  const background = [{ id: "patient", label: "Patient number", required: true }];
  const delivery = { kiosk: true, kiosk_idle_seconds: 600, background };
  const design = { form: { type: "fixed", items: ["R1", "R2"] } };
  await page.clock.install();
  await openTest(page, ogive, ratingCatalog("clinic", { design, delivery }));
  async function begin(patient) {
    await expect(page.getByLabel("Patient number")).toHaveValue("");
    await expect(link(page, "Resume")).toHaveCount(0);
    await page.getByLabel("Patient number").fill(patient);
    await button(page, "Begin").click();
    await page.getByRole("radio").first().check();
    expect(await page.evaluate("Object.keys(sessionStorage).filter((key) => key.includes('attempts'))")).toEqual([]);
    return page.url();
  }
  const open = () => sql(ogive.databaseUrl, "select from ogive.attempts where finished_at is null");

  await begin("P-1");
  await page.goBack();
  await expect.poll(open).toEqual([]);
  await page.goForward();
  await expect(page.getByLabel("Patient number")).toBeVisible();

  const finished = await begin("P-2");
  await button(page, "Submit").click();
  await expect(page.locator('article[data-step="2"]')).toBeVisible();
  await page.keyboard.press("2");
  await page.keyboard.press("Enter");
  await expect(heading(page, / complete$/)).toBeVisible();
  await checkPage(page, "kiosk-result");
  await button(page, "Done").click();
  await expect(page.getByLabel("Patient number")).toBeVisible();
  await visit(page, finished);

  await begin("P-3");
  await page.clock.fastForward(585_000);
  await expect(page.getByText("Are you still there?")).toBeVisible();
  await page.clock.fastForward(20_000);
  await expect(page.getByLabel("Patient number")).toHaveValue("");
  expect(await open()).toEqual([]);
});
