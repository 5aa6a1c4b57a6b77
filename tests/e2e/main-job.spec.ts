import { example } from "../support/catalogs";
import { sanaClient } from "../support/sana";
import { becomeOwner, button, checkPage, chooseCatalog, expect, heading, link, test } from "./support/fixtures";
import { playSession } from "./support/player";

const catalog = { ...example("fractions-to-algebra"), catalog_id: "maths", display_name: "Maths for year seven" };

test.use({ isEmbedded: true });

test("an author signs up and uploads a catalog, takes all three kinds of session, and the API reports it", async ({
  page,
  ogive,
}) => {
  test.slow();
  await becomeOwner(page, ogive);
  await checkPage(page, "studio-courses");

  await link(page, "Import questions").click();
  await chooseCatalog(page, catalog);
  await expect(page.getByText("10 topics · 140 questions · 20 theory cards")).toBeVisible();
  await checkPage(page, "upload-review");
  await button(page, "Publish").click();
  await expect(page.getByText("Version 1 is published.")).toBeVisible();
  await checkPage(page, "studio-course-empty");

  await link(page, "Learn").click();
  await link(page, catalog.display_name).click();
  await expect(heading(page, "Topics")).toBeVisible();
  await checkPage(page, "course-new");

  const checked = new Set();
  async function checkOnce(name) {
    if (!checked.has(name)) await checkPage(page, name);
    checked.add(name);
  }

  await button(page, "Start assessment").click();
  const assessed = await playSession(page, catalog, (answered) => ({
    think: ogive.think,
    hasFeedback: false,
    isRight: answered % 3 !== 2,
    look: ({ content }) => checkOnce(`assess-${content.type}`),
  }));
  expect(new Set(assessed).size).toBe(20);
  await expect(page.getByText("14 of 20 correct.")).toBeVisible();
  await page.locator("summary").nth(2).click();
  await checkPage(page, "assess-summary");

  await button(page, "Start learning").click();
  await expect(heading(page, /^Lesson · /)).toBeVisible();
  const learned = await playSession(page, catalog, (answered) => ({
    think: ogive.think,
    isRight: answered !== 1,
    look: ({ content }) => checkOnce(`learn-${content.type}${answered === 1 && content.key ? "-wrong" : ""}`),
  }));
  expect(learned.filter(({ scorable }) => scorable)).toHaveLength(10);
  expect(learned.some(({ scorable }) => !scorable)).toBe(true);
  await expect(page.getByText("9 of 10 correct.")).toBeVisible();
  await checkPage(page, "learn-summary");

  await link(page, "Back to the course").click();
  await button(page, "Start review").click();
  const reviewed = await playSession(page, catalog, () => ({ think: ogive.think, look: () => checkOnce("review") }));
  await expect(heading(page, "Review complete")).toBeVisible();
  await link(page, "Back to the course").click();
  const shownProgress = await page.getByRole("img", { name: /^Course progress/ }).textContent();
  await expect(heading(page, "Topics")).toBeVisible();
  await checkPage(page, "course-under-way");
  await link(page, "Learn").click();
  await expect(heading(page, "Your courses")).toBeVisible();
  await checkPage(page, "learner-home");

  await link(page, "Studio").click();
  await link(page, "API keys").click();
  await page.getByLabel("Name").fill("Portal");
  await button(page, "Create key").click();
  const key = await page.getByLabel("Your new key").inputValue();
  await checkPage(page, "studio-keys");
  await link(page, "Courses").click();
  await link(page, catalog.display_name).click();
  await link(page, "Learners").click();
  await expect(link(page, "Owner")).toBeVisible();
  await checkPage(page, "studio-course");
  await link(page, "Owner").click();
  await expect(page.getByText(`${assessed.length + learned.length + reviewed.length} events in all`)).toBeVisible();
  await checkPage(page, "studio-learner");

  const userId = await page.getByText("API user id").locator("code").textContent();
  const sana = sanaClient(ogive.address, key);
  const [status, newcomer] = [await sana.status(userId, "maths"), await sana.status("newcomer", "maths")];
  expect(status.progress).toBeGreaterThan(0.2);
  expect(`${Math.round(status.progress * 100)}%`).toBe(shownProgress);
  expect(status.proficiency).toBeGreaterThan(newcomer.proficiency);
});
