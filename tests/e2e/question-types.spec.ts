import { questionCatalog, questions } from "../support/questions";
import { becomeOwner, button, checkPage, expect, link, test, visit } from "./support/fixtures";

const press = async (page, ...keys) => {
  for (const key of keys) await page.keyboard.press(key);
};

async function tabTo(page, control) {
  await control.waitFor();
  for (let tabs = 0; tabs < 12 && !(await control.evaluate((element) => element.matches(":focus"))); tabs++)
    await press(page, "Tab");
  await expect(control).toBeFocused();
}

/** How each is answered rightly with the keyboard alone, from where the player puts the focus. */
const answering = {
  single_choice: async (page) => {
    const names = await page.getByRole("radio").evaluateAll((radios) => radios.map((radio) => radio.ariaLabel));
    await press(page, String(names.indexOf("Whale") + 1));
  },
  multiple_choice: (page) => press(page, "Tab", "Space", "2"),
  true_false: (page) => press(page, "1"),
  drop_down: (page) => press(page, "I"),
  numeric: (page) => page.keyboard.type("1,5"),
  short_text: (page) => page.keyboard.type(" lima"),
  matching: (page) => press(page, "N", "Tab", "O"),
  ordering: async (page) => {
    for (const text of questions.ordering.key) {
      await tabTo(page, button(page, `Place ${text}`));
      await press(page, "Space");
    }
  },
  cloze: (page) => press(page, ..."100", "Tab", ..."Steam", "Tab", "G"),
  slider: (page) => press(page, "End", "ArrowLeft"),
  flashcard: async (page) => {
    await press(page, "Enter");
    await expect(page.getByText("le chien")).toBeVisible();
    await press(page, "3");
  },
  open_text: (page) => page.keyboard.type("Air scatters blue light.\nRed goes on."),
};

const verdicts = { flashcard: "Saved", open_text: "Saved for marking" };
/** The others' controls are checked in the player's own tests. */
const audited = process.env.OGIVE_SCREENSHOTS ? Object.keys(questions) : ["matching", "ordering", "cloze", "slider"];

test("every type of question is answered by keyboard on a phone, and open text gets its mark", async ({
  page,
  ogive,
  newDevice,
}) => {
  await ogive.sana.send("upsert-catalog", questionCatalog("mixed", undefined, { feedback: "each" }));
  await becomeOwner(page, ogive);
  const learner = await newDevice();
  await learner.context().addCookies(await page.context().cookies());
  await visit(learner, "/learn/default/mixed/tests/all");
  await button(learner, "Begin").click();

  for (const [at, type] of Object.keys(questions).entries()) {
    await learner.setViewportSize({ width: 360, height: 740 });
    await expect(learner.locator(`article[data-step="${at + 1}"]:focus-within`)).toBeVisible();
    await answering[type](learner);
    expect(await learner.evaluate("document.documentElement.scrollWidth"), type).toBe(360);
    if (audited.includes(type)) await checkPage(learner, `type-${type}`);
    await press(learner, type === "open_text" ? "Control+Enter" : "Enter");
    await expect(learner.getByText(verdicts[type] ?? "Correct", { exact: true }).last(), type).toBeVisible();
    await press(learner, "Enter");
  }
  await expect(learner.getByText("1 written answer is still to be marked")).toBeVisible();

  await visit(page, "/studio/default/courses/mixed");
  await link(page, "1 written answer to mark").click();
  await expect(page.getByText("Look for scattering.")).toBeVisible();
  await checkPage(page, "marking");
  await page.getByLabel("Comment").fill("Say why blue scatters more.");
  await press(page, "Tab", "7", "5", "Enter");
  await expect(page.getByText("Nothing to mark")).toBeVisible();

  await visit(learner, "/learn/default/mixed");
  await link(learner, "Your written answers").click();
  await expect(learner.getByText("Marked: 75%")).toBeVisible();
  await expect(learner.getByText("Say why blue scatters more.")).toBeVisible();
});
