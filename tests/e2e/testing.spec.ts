import { readFileSync } from "node:fs";
import { chainCatalog, example } from "../support/catalogs";
import { becomeOwner, button, checkPage, expect, fillSignUp, heading, link, test, visit } from "./support/fixtures";
import { currentStep, enterAnswer, playSession, shownItem } from "./support/player";

const demo = example("fractions-to-algebra");
const fold = (page, title) => page.locator("summary", { hasText: title }).click();

test("a guest takes the demo questionnaire and placement test, and the author sees the attempt", async ({
  page,
  ogive,
  newDevice,
}) => {
  const guest = await newDevice();
  await visit(guest, "/");
  await link(guest, "Open Study habits").click();
  await guest.getByLabel("Where do you mostly study?").selectOption("On my own");
  await checkPage(guest, "test-entrance");
  await button(guest, "Begin").click();
  await expect(guest.locator("article")).toBeVisible();
  await checkPage(guest, "rating");
  while (!(await heading(guest, / complete$/).isVisible())) {
    const step = await currentStep(guest);
    await guest.keyboard.press("4");
    await guest.keyboard.press("Enter");
    await expect(guest.locator(`article[data-step="${step}"]`)).toHaveCount(0);
  }
  for (const scale of ["Planning", "Checking yourself"]) await expect(heading(guest, scale)).toBeVisible();

  await visit(guest, "/learn/default/fractions-to-algebra");
  await link(guest, "Open Placement test").click();
  await button(guest, "Begin").click();
  const asked = await playSession(guest, demo, (answered) => ({ hasFeedback: false, isRight: answered % 4 !== 3 }));
  await expect(guest.getByText(`It ended after ${asked.length} questions`)).toBeVisible();
  await expect(guest.getByText(/^(Beginning|Developing|Secure)$/)).toBeVisible();
  await expect(guest.getByText("First algebra").last()).toBeVisible();
  await checkPage(guest, "test-result");
  await fold(guest, "Scale score and theta");
  await expect(guest.getByText(/most likely \d+ to \d+/).first()).toBeVisible();
  await button(guest, "Start learning").click();
  await expect(heading(guest, /^Lesson · /)).toBeVisible();

  await becomeOwner(page, ogive);
  await link(page, demo.display_name).click();
  await link(page, "Placement test").click();
  const [download] = await Promise.all([page.waitForEvent("download"), link(page, "Export results (CSV)").click()]);
  expect(readFileSync(await download.path(), "utf8")).toMatch(/Overall score,.*\n.*,Guest,/);
  const [report] = await Promise.all([
    page.waitForEvent("download"),
    button(page, "Download a technical report").click(),
  ]);
  expect(readFileSync(await report.path(), "utf8")).toContain("Only one person answered");
  await checkPage(page, "studio-test");
  await link(page, "Guest").click();
  await expect(page.getByRole("list", { name: "Each answer in order" }).locator("> li")).toHaveCount(asked.length);
  await expect(page.getByText(/theta/).filter({ visible: true })).toHaveText(["Scale score and theta"]);
  await fold(page, "Statistics, step by step");
  await expect(page.getByRole("figure")).toHaveCount(2);
  await expect(page.getByRole("region", { name: "Each item in order" }).getByRole("row")).toHaveCount(asked.length + 1);
  await checkPage(page, "studio-attempt");
});

test("an author designs a test in the form, is told why it cannot run, compares it by simulation and publishes it", async ({
  page,
  ogive,
}) => {
  await becomeOwner(page, ogive);
  await link(page, demo.display_name).click();
  await link(page, "Quizzes and tests").click();
  await link(page, "New test").click();
  await page.getByRole("button", { name: /^Pass or fail/ }).click();
  await page.getByLabel("Name", { exact: true }).fill("Fractions exam");
  await fold(page, "Which items");
  await page.getByLabel("Add to: Only these topics").selectOption("fractions");
  await fold(page, "Stopping");
  await page.getByLabel("Most items").fill("100");
  await page.getByLabel("Fewest items").fill("80");
  await expect(page.getByRole("list", { name: "Problems" })).toContainText(
    "is more than the 70 items that can be chosen",
  );
  await expect(button(page, "Publish the test")).toBeDisabled();
  await page.getByLabel("Fewest items").fill("6");
  await page.getByLabel("Most items").fill("12");

  await fold(page, "Choosing items");
  await page.getByLabel("Vary the items").selectOption("Sympson-Hetter");
  await page.getByLabel("Share of learners who may see an item").fill("0,4");
  await fold(page, "Content rules");
  await button(page, "Add attribute to: Shares of content").click();
  await page.getByLabel("Attribute", { exact: true }).fill("topic");
  await expect(page.getByText("Ready to run: up to 12 of 70 items.")).toBeVisible();

  await page.getByLabel("The preset “Placement”").check();
  await page.getByLabel("Simulated learners").selectOption("500");
  await button(page, "Simulate").click();
  await expect(page.getByRole("region", { name: "Simulated designs" }).getByRole("row")).toHaveCount(4, {
    timeout: 60_000,
  });
  await expect(page.getByRole("figure")).toHaveCount(2);
  await checkPage(page, "test-editor");

  await button(page, "Publish the test").click();
  await expect(heading(page, "Fractions exam")).toBeVisible({ timeout: 60_000 });
  const { tests } = await ogive.sana.send("query-catalog", { catalog_id: demo.catalog_id });
  expect(tests[1]).toMatchObject({
    filter: { include_topic_ids: ["fractions"] },
    design: {
      stop: { min_items: 6, max_items: 12 },
      constraints: { balance: { topic: {} } },
      select: { exposure: { max_rate: 0.4 } },
    },
  });
  expect(Object.keys(tests[1].design.select.exposure.parameters).length).toBeGreaterThan(0);

  await link(page, "Edit").click();
  await fold(page, "Kind of test");
  await page.getByLabel("Kind of test").selectOption("Branching");
  await button(page, "Add step to: Steps, from the first").click();
  await page.getByRole("group", { name: "Steps, from the first" }).getByLabel("Name").fill("only");
  await page.getByLabel("Item", { exact: true }).fill("meaning-01");
  await expect(page.getByText("Ready to run: up to 1 of 70 items.")).toBeVisible();
  await fold(page, "As JSON");
  expect(JSON.parse(await page.getByLabel("The test as JSON").inputValue()).design.form).toEqual({
    type: "branching",
    steps: [{ type: "item", id: "only", item: "meaning-01" }],
  });
});

test("a timed exam is opened by its link and code, hands in at the bell, and runs out with the tab closed", async ({
  page,
  ogive,
  newDevice,
}) => {
  const delivery = {
    access: "link",
    access_code: "maple",
    allow_guests: false,
    max_attempts: 1,
    feedback: "each",
    item_time_limit_seconds: 4,
    time_limit_seconds: 11,
  };
  const catalog = { ...chainCatalog("exam"), tests: [{ test_id: "final", display_name: "Final", delivery }] };
  await ogive.sana.send("upsert-catalog", catalog);
  await becomeOwner(page, ogive);
  await visit(page, "/studio/default/courses/exam/tests/final");
  const url = await page.getByRole("link", { name: /\?link=/ }).textContent();

  const pupil = await newDevice();
  await visit(pupil, url);
  await link(pupil, "Sign in to take it").click();
  await link(pupil, "Create an account").click();
  await expect(heading(pupil, "Create an account")).toBeVisible();
  await fillSignUp(pupil, "Pupil");
  await pupil.getByLabel("Access code").fill("oak");
  await button(pupil, "Begin").click();
  await expect(pupil.getByText("Access code is not the one for this test.")).toBeVisible();
  await pupil.getByLabel("Access code").fill("Maple");
  await button(pupil, "Begin").click();

  await expect(pupil.getByRole("timer")).toHaveCount(2);
  await enterAnswer(pupil, await shownItem(pupil, catalog), true);
  await expect(pupil.getByText("Correct", { exact: true })).toBeVisible();
  await pupil.goto("about:blank");
  await expect(async () => {
    await visit(page, page.url());
    await expect(page.getByText("Time ran out")).toBeVisible({ timeout: 1000 });
  }).toPass({ timeout: 30_000 });
  await visit(pupil, url);
  await expect(pupil.getByText("You have used all your attempts")).toBeVisible();

  await fold(page, "Enrol people one by one");
  await page.getByLabel("Emails").fill("pupil@example.org, nobody@example.org");
  await button(page, "Enrol").click();
  await expect(page.getByText(/^1 learner is enrolled.*nobody@example.org$/)).toBeVisible();
  await page.getByLabel("Extra time, %").fill("1000");
  await page.getByLabel("Extra attempts").fill("1");
  await button(page, "Save").click();
  await expect(page.getByText("Saved.")).toBeVisible();
  await checkPage(page, "studio-test");
  await visit(pupil, "/learn");
  await link(pupil, "Open Final").click();
  await expect(pupil.getByText("You have 2 minutes 1 second in all.")).toBeVisible();
  await pupil.getByLabel("Access code").fill("maple");
  await button(pupil, "Take it again").click();
  await expect(pupil.getByRole("timer")).toHaveCount(2);
  await checkPage(pupil, "timed");
});
