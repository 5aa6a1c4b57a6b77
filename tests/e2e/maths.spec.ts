import { questionCatalog } from "../support/questions";
import { becomeOwner, button, checkPage, expect, link, test, visit } from "./support/fixtures";

const HOUSE = `<svg xmlns="http://www.w3.org/2000/svg" width="400" height="240"><path d="M80 110h240v120H80z" fill="tan"/><path d="M60 110 200 10l140 100z" fill="firebrick"/></svg>`;
const image = `![A house](data:image/svg+xml;base64,${Buffer.from(HOUSE).toString("base64")})`;
const roof = { x: 50, y: 28 };
const wall = { x: 50, y: 70 };

const contents = [
  { type: "expression", prompt: "Factorise $x^2 - 9$.", key: "(x-3)(x+3)", form: "factored" },
  { type: "cloze", prompt: "Twice $y$ is {{1}}.", blanks: [{ type: "expression", key: "2y" }] },
  { type: "number_line", prompt: "Place $\\frac{3}{4}$.", min: 0, max: 2, step: "1/4", key: "3/4" },
  { type: "number_line", prompt: "Show $x \\ge -3$.", min: -5, max: 5, key: { from: -3, includes_from: true } },
  { type: "picture", prompt: "Pick the roof.", image, places: [wall, { ...roof, right: true }] },
  {
    type: "picture",
    prompt: "Label the house.",
    image,
    places: [
      { ...roof, label: "Roof" },
      { ...wall, label: "Wall" },
    ],
  },
];

function mathsCatalog() {
  const ids = contents.map((_, at) => `q${at}`);
  return {
    ...questionCatalog("maths", [], { feedback: "each" }),
    items: contents.map((content, at) => ({ item_id: ids[at], display_name: ids[at], scorable: true, content })),
    topics: [{ topic_id: "all", display_name: "Maths", item_refs: ids.map((item_id) => ({ item_id })) }],
  };
}

const press = async (page, ...keys) => {
  for (const key of keys) await page.keyboard.press(key);
};

test("algebra, number lines and pictures are answered on a phone, by keypad and by keyboard", async ({
  page,
  ogive,
}) => {
  await ogive.sana.send("upsert-catalog", mathsCatalog());
  await becomeOwner(page, ogive);
  await visit(page, "/learn/default/maths/tests/all");
  await button(page, "Begin").click();
  async function isRight(name) {
    await checkPage(page, name);
    await button(page, "Check").click();
    await expect(page.getByText("Correct", { exact: true }).last()).toBeVisible();
    await button(page, "Continue").click();
    await page.setViewportSize({ width: 360, height: 740 });
  }

  const box = page.getByLabel("Your answer", { exact: true });
  await box.fill("(x-3");
  await expect(page.getByText("The “(” at character 1 is never closed.")).toBeVisible();
  await box.fill("x²−9");
  await expect(page.getByRole("status").locator(".katex")).toBeVisible();
  await press(page, "Enter");
  await expect(page.getByText("That is equivalent, but not fully factored.")).toBeVisible();
  await box.fill("(x-3)");
  await button(page, "Maths keys").click();
  for (const key of ["Open bracket", "x", "Plus", "4", "Delete", "3"]) await button(page, key).click();
  await button(page, "Open bracket").focus();
  await press(page, "ArrowRight", "Enter");
  await expect(box).toHaveValue("(x-3)(x+3)");
  await isRight("maths-expression");

  await page.getByLabel("Blank 1 of 1").fill("y+y");
  await isRight("maths-cloze");

  await page.getByRole("slider").focus();
  await press(page, "ArrowRight", "ArrowRight", "ArrowRight");
  await expect(page.getByRole("slider")).toHaveAttribute("aria-valuetext", "3 ticks right of 0");
  await isRight("maths-point");

  await page.getByRole("slider", { name: "Left end" }).focus();
  await press(page, "ArrowRight", "ArrowRight", "Tab", "ArrowRight", "Tab", "Space");
  await isRight("maths-interval");

  await page.locator('[data-place="1"]').click();
  await isRight("maths-places");

  await page.getByLabel("Place 1").selectOption("Roof");
  await page.getByLabel("Place 2").selectOption("Wall");
  await isRight("maths-labels");
});

test("an author gives a question variables, sees five variants, and tries an answer", async ({ page, ogive }) => {
  const field = (label, within = page) => within.getByLabel(label, { exact: true });
  await becomeOwner(page, ogive);
  await link(page, "New course").click();
  await field("Name").fill("Algebra");
  await press(page, "Enter");
  await button(page, "New item").click();
  await page.getByRole("button", { name: "Algebra Type" }).click();
  await field("Prompt").fill("Expand ${{a}}(x + 1)$.");
  await field("Right answer").fill("{{a}}x+{{a}}");
  await page.getByText("Different numbers for each learner").click();
  await button(page, "Add variable").click();

  const preview = page.getByRole("region", { name: "Preview" });
  const variants = page.getByRole("region", { name: "Variants" }).getByRole("listitem");
  await expect(variants).toHaveCount(5);
  const [, a] = /a = (\d)/.exec(await variants.nth(1).innerText());
  await expect(variants.nth(1)).toContainText(`${a}x+${a}`);
  await button(page, "Try variant 2").click();
  await field("Your answer", preview).fill(`${a}(1+x)`);
  await button(page, "Check").click();
  await expect(preview.getByText("Correct", { exact: true })).toBeVisible();
  await checkPage(page, "editor-variants");

  await button(page, "Add variable").click();
  const second = page.getByRole("group", { name: "Variable 2" });
  await field("Comes from", second).selectOption("Formula");
  await second.getByRole("textbox", { name: "Formula" }).fill("1/(a-4)");
  await expect(preview).toContainText("divides by zero (with a = 4)");

  await field("Type").selectOption("Picture");
  await button(page, "Choose a picture").click();
  await field("Image file").setInputFiles({ name: "house.svg", mimeType: "image/svg+xml", buffer: Buffer.from(HOUSE) });
  await field("What it shows").fill("A house");
  await press(page, "Enter");
  await page.getByRole("img", { name: "A house" }).first().click();
  await expect(field("From the left, %")).toHaveValue("50");
  await checkPage(page, "editor-picture");
});
