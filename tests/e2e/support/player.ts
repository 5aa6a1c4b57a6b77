import { renderMarkdown } from "../../../lib/formats/markdown";
import { button, expect, heading } from "./fixtures";

export const currentStep = (page) => page.locator("article").getAttribute("data-step");

/** The catalog's item whose prompt, and options if it has any, are on the screen. */
export async function shownItem(page, catalog) {
  const candidates = catalog.items.map(({ content }) =>
    [content.prompt, ...(content.options ?? []).map(({ text }) => text)].map(cachedRender),
  );
  const at = await page.locator("article").evaluate((article, texts) => {
    const asText = (html) => Object.assign(article.ownerDocument.createElement("div"), { innerHTML: html }).textContent;
    const shown = [...article.querySelectorAll("#prompt, fieldset .rich")].map((element) => element.textContent);
    return texts.findIndex(
      (parts) => parts.length === shown.length && parts.every((html, k) => asText(html) === shown[k]),
    );
  }, candidates);
  return catalog.items[at];
}

const rendered = new Map();
const cachedRender = (markdown) =>
  rendered.get(markdown) ?? rendered.set(markdown, renderMarkdown(markdown)).get(markdown);

/** Fills in a right or a wrong answer, with the keyboard alone. */
export async function enterAnswer(page, { content }, isRight) {
  if (!content.options) {
    await page.getByLabel("Your answer").fill(isRight ? String([content.key].flat()[0]) : "987");
    return;
  }
  const keys = [content.key].flat();
  const chosen = isRight ? keys : [content.options.find(({ id }) => !keys.includes(id)).id];
  for (const id of chosen)
    await page.keyboard.press(String(content.options.findIndex((option) => option.id === id) + 1));
}

/** Does the item on the screen and waits for the next screen. `think` is called before answering, `look` before going on. */
export async function playItem(
  page,
  catalog,
  { isRight = true, hasFeedback = true, think = async () => {}, look = async () => {} } = {},
) {
  const step = await currentStep(page);
  const item = await shownItem(page, catalog);
  if (item.scorable) await Promise.all([think(), enterAnswer(page, item, isRight)]);
  if (item.scorable && hasFeedback) {
    await page.keyboard.press("Enter");
    await expect(button(page, "Continue")).toBeVisible();
    await expect(page.getByText(isRight ? "Correct" : "Not quite", { exact: true })).toBeVisible();
  }
  await look(item);
  await page.keyboard.press("Enter");
  await expect(page.locator(`article[data-step="${step}"]`)).toHaveCount(0);
  return item;
}

/** Plays to the summary, and returns the items met. `optionsFor` gets the number of questions answered so far. */
export async function playSession(page, catalog, optionsFor = () => ({})) {
  const items = [];
  await expect(page.locator("article")).toBeVisible();
  while (!(await heading(page, / complete$/).isVisible())) {
    items.push(await playItem(page, catalog, optionsFor(items.filter(({ scorable }) => scorable).length)));
  }
  return items;
}
