import { example } from "../support/catalogs";
import {
  becomeOwner,
  button,
  checkPage,
  chooseCatalog,
  expect,
  fillSignIn,
  fillSignUp,
  heading,
  link,
  test,
  visit,
} from "./support/fixtures";
import { currentStep, enterAnswer, playItem, shownItem } from "./support/player";

const demo = example("fractions-to-algebra");

async function reachQuestion(page, catalog = demo) {
  await expect(page.locator("article")).toBeVisible();
  while (!(await shownItem(page, catalog)).scorable) await playItem(page, catalog);
  return shownItem(page, catalog);
}

test("a guest starts with one click, keeps the progress on signing up, and resumes on another device", async ({
  page,
  newDevice,
}) => {
  await visit(page, "/");
  await checkPage(page, "front");
  await button(page, "Try it as a guest").click();
  await expect(heading(page, "Equal parts of a whole")).toBeVisible();
  await expect(page.getByText("A new idea, before you practise it")).toBeVisible();
  await reachQuestion(page);
  await playItem(page, demo);

  const question = await reachQuestion(page);
  const served = await (await page.request.get(page.url())).text();
  expect(served).toContain("hintsLeft");
  expect(served).not.toMatch(/explanation|solution/);
  await button(page, "Hint").click();
  await expect(page.getByRole("img", { name: "Hint 1" })).toBeVisible();
  await checkPage(page, "hint");
  await page.reload();
  expect(await shownItem(page, demo)).toBe(question);
  await expect(page.getByRole("img", { name: "Hint 1" })).toBeVisible();

  await playItem(page, demo);
  const later = await reachQuestion(page);
  await page.getByRole("link", { name: /^Leave for now/ }).click();
  await expect(heading(page, "Topics")).toBeVisible();
  await page.goBack();
  await expect.poll(() => shownItem(page, demo)).toBe(later);
  await page.goForward();
  const progress = await page.getByRole("img", { name: /^Course progress/ }).textContent();
  expect(progress).not.toBe("0%");
  await link(page, "Create an account to keep it").click();
  await expect(heading(page, "Create an account")).toBeVisible();
  await checkPage(page, "sign-up");
  await fillSignUp(page, "Learner");
  await expect(page.getByRole("img", { name: `Course progress: ${progress}` })).toBeVisible();
  await expect(link(page, "Account")).toBeVisible();

  const phone = await newDevice();
  await visit(phone, "/sign-in");
  await fillSignIn(phone, "Learner");
  await link(phone, "Resume lesson").click();
  await expect(phone.locator("article")).toBeVisible();
  expect(await shownItem(phone, demo)).toBe(later);
});

test("an answer outlives a lost connection and a reload, and counts once; the next guest starts afresh", async ({
  page,
}) => {
  await visit(page, "/");
  await button(page, "Try it as a guest").click();
  await enterAnswer(page, await reachQuestion(page), true);

  await page.route("**/api/player/*", (route) => route.fetch().then(() => route.abort()));
  await button(page, "Check").click();
  await expect(page.getByText("Your answer is kept here")).toBeVisible();
  await checkPage(page, "connection-lost");
  const entered = () => page.locator("article input").evaluateAll((all) => all.map((one) => [one.value, one.checked]));
  const sent = await entered();
  await page.locator("article input").last().focus();
  await page.keyboard.type("12");
  expect(await entered()).toEqual(sent);
  await page.unrouteAll({ behavior: "wait" });
  await expect(page.getByText("Correct", { exact: true })).toBeVisible();

  await button(page, "Continue").click();
  await enterAnswer(page, await reachQuestion(page), false);
  const [step, draft] = [await currentStep(page), await entered()];
  await visit(page, page.url());
  await expect.poll(entered).toEqual(draft);
  await button(page, "Skip").click();
  await expect(page.locator(`article[data-step="${step}"]`)).toHaveCount(0);
  await button(page, "Finish").click();
  await expect(page.getByText("1 of 2 correct.")).toBeVisible();

  await visit(page, "/learn");
  await expect(heading(page, "Your courses")).toBeVisible();
  await button(page, "Start afresh").click();
  await button(page, "Yes, go ahead").click();
  await expect(heading(page, "Choose a course")).toBeVisible();
});

test("a double tap does one thing, and an answer and its feedback outlive gateways and reloads", async ({ page }) => {
  const correct = page.getByText("Correct", { exact: true });
  /** The second tap comes once the first has changed the page. */
  async function doubleTap(name) {
    const { x, y } = await button(page, name).boundingBox();
    const replied = page.waitForResponse("**/api/player/*");
    await button(page, name).click();
    await (await replied).finished();
    await page.mouse.click(x + 20, y + 20, { delay: 50 });
  }
  await visit(page, "/");
  await button(page, "Try it as a guest").click();
  await enterAnswer(page, await reachQuestion(page), true);
  const step = Number(await currentStep(page));
  await doubleTap("Check");
  await expect(button(page, "Continue")).toBeEnabled();
  await expect(correct).toBeVisible();
  await visit(page, page.url());
  await expect(correct).toBeVisible();
  expect(await currentStep(page)).toBe(String(step));
  await button(page, "Continue").click();
  await doubleTap("Skip");
  await expect(button(page, "Skip")).toBeEnabled();
  expect(await currentStep(page)).toBe(String(step + 2));

  await enterAnswer(page, await reachQuestion(page), true);
  await page.route("**/api/player/*", (route) => route.fulfill({ status: 403, body: "<h1>Blocked</h1>" }));
  await button(page, "Check").click();
  await expect(page.getByText("such as a firewall, refused this")).toBeVisible();
  await expect(button(page, "Check")).toHaveAttribute("aria-busy", "false");
  await page.route("**/api/player/*", (route) => route.fulfill({ status: 502, json: { message: "Bad gateway" } }));
  await button(page, "Check").click();
  await expect(page.getByText("Your answer is kept here")).toBeVisible();
  await visit(page, page.url());
  await expect(page.getByText("Your answer is kept here")).toBeVisible();
  await page.unrouteAll({ behavior: "wait" });
  await expect(correct).toBeVisible();
});

test("each kind of question can be answered with the mouse, and an author's HTML stays text", async ({
  page,
  ogive,
}) => {
  const catalog = example("starter-catalog");
  const markup = '<img src=x onerror="document.title=1">';
  catalog.display_name = markup;
  catalog.items[1].content.prompt += ` ${markup}`;
  await becomeOwner(page, ogive);
  await link(page, "Import questions").click();
  await chooseCatalog(page, catalog);
  await button(page, "Publish").click();
  await link(page, "Preview as a learner").click();
  await expect(page.getByText("You are previewing this course")).toBeVisible();
  await checkPage(page, "preview");
  await button(page, "Start assessment").click();

  for (let asked = 0; asked < 5; asked++) {
    const { item_id, content } = await reachQuestion(page, catalog);
    const step = await currentStep(page);
    await expect(page.locator("img")).toHaveCount(0);
    await expect(button(page, "Submit")).toBeDisabled();
    if (content.type === "numeric") {
      await page.getByLabel("Your answer").fill("lots");
      await button(page, "Submit").click();
      await expect(page.getByText("Type a number")).toBeVisible();
    }
    if (item_id === "angles-1") await page.getByRole("radio", { name: /^180/ }).check();
    else if (item_id === "angles-2") await page.getByRole("checkbox", { name: /^15/ }).check();
    else
      await page
        .getByLabel("Your answer")
        .fill({ "angles-3": " Obtuse ", "triangles-1": "71", "triangles-2": "25,71" }[item_id]);
    await button(page, "Submit").click();
    await expect(page.locator(`article[data-step="${step}"]`)).toHaveCount(0);
  }
  await expect(page.getByText("3 of 5 correct.")).toBeVisible();
  await expect(page.locator("summary", { hasText: "Acute angles" })).toContainText("Partly right");
  await expect(page.locator("summary", { hasText: "The third angle" })).toContainText("Not quite");

  await link(page, "Back to the course").click();
  await link(page, "Back to the studio").click();
  await expect(heading(page, markup)).toBeVisible();
  await link(page, "Learners").click();
  await expect(page.getByText("No learners yet")).toBeVisible();
});

test("the learner's home shows what has fallen due, and reviews it", async ({ page, ogive }) => {
  await visit(page, "/sign-up");
  await fillSignUp(page, "Learner");
  await link(page, "Account").click();
  await expect(heading(page, "Account")).toBeVisible();
  await checkPage(page, "account");
  const user_id = await page.locator("dd").last().textContent();
  const events = [1, 2, 3, 4, 5].map((n) => ({
    ...{ type: "attempt", item_id: `meaning-0${n}`, topic_id: "what-a-fraction-is", score: 1 },
    timestamp: new Date(Date.now() - 10 * 86_400_000 + n).toISOString(),
  }));
  await ogive.sana.send("upsert-events", { user_id, catalog_id: demo.catalog_id, events });

  await link(page, "Learn").click();
  await expect(page.getByText("1 due for review")).toBeVisible();
  await checkPage(page, "learner-home-due");
  await button(page, "Review now").click();
  await expect(page.getByText("Due for review, so that you keep it")).toBeVisible();
});

test("another site cannot act in a learner's session", async ({ page }) => {
  await visit(page, "/");
  await button(page, "Try it as a guest").click();
  await expect(page.locator("article")).toBeVisible();
  const url = page.url().replace("/learn/sessions/", "/api/player/");
  const response = await page.request.post(url, {
    headers: { origin: "https://elsewhere.example" },
    data: { type: "finish", step: 1 },
  });
  expect(response.status()).toBe(403);
});
