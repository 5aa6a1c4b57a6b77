import { becomeOwner, button, expect, link, test, visit } from "./support/fixtures";

const box = (page, label) => page.getByLabel(label, { exact: true });

/** Park and Miller's generator, so that a failure comes again. */
function seeded(seed) {
  let state = seed;
  return (below) => (state = (state * 16_807) % 2_147_483_647) % below;
}

test("two browsers that type at random in one question lose no word", async ({ page, ogive, newDevice }) => {
  await becomeOwner(page, ogive);
  await visit(page, "/studio/default/upload");
  await page.getByLabel("Or paste your questions").fill("Sky?\nA. red\nB. blue\nANSWER: B");
  await button(page, "Publish").click();
  await expect(page.getByText("Version 1 is published.")).toBeVisible();
  await link(page, "Questions").click();
  await page.getByText("Sky?").first().click();
  await expect(box(page, "Prompt")).toHaveValue("Sky?");
  const other = await newDevice();
  await other.context().addCookies(await page.context().cookies());
  await visit(other, page.url());

  async function typeAtRandom(author, name, labels, pick) {
    const words = [];
    for (let count = 0; count < 12; count++) {
      const target = box(author, labels[pick(labels.length)]);
      words.push(`${name}${count}.`);
      await target.press("Control+End");
      await target.pressSequentially(` ${words.at(-1)}`, { delay: 20 + pick(60) });
    }
    return words;
  }
  const words = await Promise.all([
    typeAtRandom(page, "one", ["Prompt", "Option 1", "Explanation"], seeded(1)),
    typeAtRandom(other, "two", ["Option 2", "Explanation"], seeded(2)),
  ]);
  for (const author of [page, other]) await expect(author.getByText("Draft saved")).toBeVisible();

  await page.reload();
  await expect(box(page, "Prompt")).toHaveValue(/one/);
  const inBoxes = await page.locator("textarea").evaluateAll((all) => all.map(({ value }) => value));
  const kept = [...inBoxes, ...(await box(page, "The other edit").allTextContents())].join(" ");
  expect(words.flat().filter((word) => !kept.includes(word))).toEqual([]);
  expect(await box(page, "The other edit").filter({ hasNotText: "Explanation" }).count()).toBe(0);
});
