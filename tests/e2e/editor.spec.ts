import { becomeOwner, button, checkPage, expect, fillSignUp, heading, link, test, visit } from "./support/fixtures";

const SQUARE = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><rect width="40" height="40"/></svg>';

const field = (page, label) => page.getByLabel(label, { exact: true });
const saved = (page) => expect(page.getByText("Draft saved")).toBeVisible();

async function newItem(page, type, prompt) {
  await button(page, "New item").click();
  await page.getByRole("button", { name: type }).click();
  await page.keyboard.insertText(prompt);
}

async function choose(page, label, text) {
  await field(page, label).fill(text);
  await page.keyboard.press("Enter");
}

test("a course is built in the editor alone, by two authors, and a guest with its link answers it", async ({
  page,
  ogive,
  newDevice,
}) => {
  await becomeOwner(page, ogive);
  await link(page, "New course").click();
  await choose(page, "Name", "Shapes");
  await expect(page.getByText("No items yet")).toBeVisible();
  const preview = page.getByRole("region", { name: "Preview" });

  for (const name of ["Areas", "Sides"]) {
    await page.keyboard.press("n");
    await page.keyboard.insertText(name);
    await page.keyboard.press("Enter");
  }
  await page.getByRole("treeitem", { name: "Sides" }).press("Alt+ArrowUp");
  await expect(page.getByRole("treeitem")).toHaveText(["Sides", "Areas"]);
  const topic = (name) => page.getByRole("treeitem", { name });
  const topEdge = { targetPosition: { x: 60, y: 2 } };
  await topic("Areas").dragTo(topic("Sides"), topEdge);
  await expect(page.getByRole("treeitem")).toHaveText(["Areas", "Sides"]);
  await topic("Sides").dragTo(topic("Areas"), topEdge);
  await expect(page.getByRole("treeitem")).toHaveText(["Sides", "Areas"]);

  await newItem(page, "Theory card", "Squares");
  await field(page, "Text").fill("A square has four equal sides. ");
  await button(page, "Image").click();
  await field(page, "Image file").setInputFiles({
    name: "a.svg",
    mimeType: "image/svg+xml",
    buffer: Buffer.from(SQUARE),
  });
  await choose(page, "What it shows", "A black square");
  await expect(preview.getByRole("img", { name: "A black square" })).toHaveJSProperty("naturalWidth", 40);

  await newItem(page, "Single choice", "How many sides has a square?");
  await choose(page, "Option 1", "Three");
  await page.keyboard.insertText("Four");
  await page.keyboard.press("Enter");
  await page.keyboard.insertText("$2^3$");
  await button(page, "Publish").click();
  await expect(page.getByRole("list", { name: "To finish" })).toContainText("Right answer: must be chosen");
  await page.keyboard.press("Enter");
  await field(page, "Option 2 is right").check();
  await choose(page, "Theory cards", "squ");
  await expect(preview.locator(".katex")).toBeVisible();
  await saved(page);
  await field(preview, "Four").check();
  await button(page, "Check").click();
  await expect(preview.getByText("Correct", { exact: true })).toBeVisible();
  await checkPage(page, "editor-question");

  await page.getByRole("treeitem", { name: "Areas" }).click();
  await page.getByText("Prerequisites", { exact: true }).click();
  await choose(page, "To be learned first", "Sides");
  await newItem(page, "Cloze", "A square of side 3 has area 9");
  await page.keyboard.press("Shift+ArrowLeft");
  await button(page, "Add blank").click();
  await field(page, "Answered by").selectOption("Number");
  await expect(field(page, "Prompt")).toHaveValue("A square of side 3 has area {{1}}");
  await expect(field(page, "Right answer")).toHaveValue("9");
  await expect(field(preview, "Blank 1 of 1")).toBeVisible();

  await page.getByRole("button", { name: "All items" }).click();
  const rows = page.getByRole("listbox", { name: "Items" }).getByRole("option");
  await page.keyboard.press("/");
  await page.keyboard.insertText("SQUARE has side");
  await expect(rows).toHaveCount(3);
  await field(page, "Search items").fill("square ?");
  await expect(rows).toHaveCount(1);
  await field(page, "Search items").fill("");
  for (const key of ["ArrowDown", "End", "Shift+ArrowUp", "t"]) await page.keyboard.press(key);
  await choose(page, "Tag to add", "year 4");
  await expect(rows.filter({ hasText: "#year-4" })).toHaveCount(2);
  await checkPage(page, "editor-list");
  await page.keyboard.press("Delete");
  await expect(rows).toHaveCount(1);
  await page.keyboard.press("Control+z");
  await saved(page);
  await visit(page, page.url());
  await rows.filter({ hasText: "How many" }).click();
  const questionUrl = page.url();

  const colleague = await newDevice();
  await link(page, "Home").click();
  await link(page, "Members").click();
  await field(page, "Role to invite").selectOption("author");
  await button(page, "Create link").click();
  await visit(colleague, await page.getByLabel("Invitation link").inputValue());
  await fillSignUp(colleague, "Colleague");
  await expect(link(colleague, "Shapes")).toBeVisible();
  for (const author of [colleague, page]) await visit(author, questionUrl);
  await expect(page.getByText("Colleague has this open too.")).toBeVisible();
  await page.context().setOffline(true);
  await field(page, "Option 1").fill("Five");
  await expect(page.getByText("Not saved")).toBeVisible();
  await field(colleague, "Option 1").fill("Six");
  await saved(colleague);
  await page.context().setOffline(false);
  await expect(page.getByText("Two edits collide. Colleague had this instead:")).toBeVisible();
  await expect(field(page, "The other edit")).toContainText("Six");
  await button(page, "Use that instead").click();
  await expect(field(page, "Option 1")).toHaveValue("Six");

  await button(page, "Publish").click();
  await choose(page, "Note for the history", "First lessons");
  await expect(heading(page, "Version 1 is published")).toBeVisible();
  await link(page, "Share").click();
  await page.getByLabel("By link").check();
  await button(page, "Save visibility").click();
  await expect(field(page, "Link for learners")).toHaveValue(/join\?link=/);

  const guest = await newDevice();
  await visit(guest, await field(page, "Link for learners").inputValue());
  await button(guest, "Join as a guest").click();
  await button(guest, "Start lesson").click();
  await expect(guest.getByRole("img", { name: "A black square" })).toBeVisible();
  await button(guest, "Continue").click();
  await field(guest, "Four").check();
  await button(guest, "Check").click();
  await expect(guest.getByText("Correct", { exact: true })).toBeVisible();

  await link(page, "Questions").click();
  await button(page, "Course details").click();
  await field(page, "Name").fill("Polygons");
  await button(page, "Publish").click();
  await button(page, "Publish now").click();
  await button(page, "Go on editing").click();
  await link(page, "Versions").click();
  await expect(page.getByRole("list", { name: "Versions" })).toContainText("First lessons");
  await button(page, "Restore version 1").click();
  await button(page, "Yes, go ahead").click();
  await expect(page.getByText("Version 3 is published.")).toBeVisible();
  await expect(heading(page, "Shapes")).toBeVisible();
});
