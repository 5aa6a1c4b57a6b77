import { questionType } from "../../../lib/catalog/questions";
import { renderMarkdown, spokenText } from "../../../lib/formats/markdown";
import { button, expect, heading } from "./fixtures";
import { shownVariant } from "./shown-variant";

export const currentStep = (page) => page.locator("article").getAttribute("data-step");

/** The catalog's item whose prompt, and options if it has any, are on the screen. */
export async function shownItem(page, catalog) {
  const fixed = catalog.items.filter(({ content }) => !content.variables);
  const candidates = fixed.map(({ content }) =>
    [content.prompt, ...(content.options ?? []).map(({ text }) => text)].map(cachedRender),
  );
  const at = await page.locator("article").evaluate((article, texts) => {
    const asText = (html) => Object.assign(article.ownerDocument.createElement("div"), { innerHTML: html }).textContent;
    const shown = [...article.querySelectorAll("#prompt, fieldset .rich")].map((element) => element.textContent);
    return texts.findIndex(
      (parts) => parts.length === shown.length && parts.every((html, k) => asText(html) === shown[k]),
    );
  }, candidates);
  return fixed[at] ?? shownVariant(page, catalog);
}

const rendered = new Map();
const cachedRender = (markdown) =>
  rendered.get(markdown) ?? rendered.set(markdown, renderMarkdown(markdown)).get(markdown);

const wrongAnswerTo = ({ type, key }) => (type === "expression" && key.includes("=") ? "0=987" : "987");

/** Fills in a right or a wrong answer, with the keyboard alone. */
export async function enterAnswer(page, { content }, isRight) {
  const solution = questionType(content).solution(content);
  if (content.type === "number_line") {
    const { ticks } = questionType(content).form(content);
    const tick = (ticks.findIndex(({ value }) => value === solution) + Number(!isRight)) % ticks.length;
    for (const key of ["End", "Home", ...Array(tick).fill("ArrowRight")]) await page.getByRole("slider").press(key);
    return;
  }
  if (content.type === "picture") {
    const { options } = questionType(content).form(content);
    for (const [at, id] of solution.entries()) {
      const label = spokenText((isRight ? options.find((option) => option.id === id) : options.at(-1)).text);
      const list = page.locator("article select").nth(at);
      await list.selectOption(await list.locator("option", { hasText: label }).getAttribute("value"));
    }
    return;
  }
  if (!content.options) {
    await page.getByLabel("Your answer").fill(isRight ? solution : wrongAnswerTo(content));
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
