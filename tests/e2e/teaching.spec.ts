import { join } from "node:path";
import { becomeOwner, button, expect, heading, link, test, visit } from "./support/fixtures";

/** Simulated. */
const names = Array.from({ length: 30 }, (_, at) => `Pupil ${String(at + 1).padStart(2, "0")}`);
const sums = Array.from({ length: 5 }, (_, at) => `What is ${at + 2} + ${at + 2}?,${2 * at + 4},${2 * at + 5},A`);
const file = ["Question,Option A,Option B,Answer", ...sums].join("\n");

async function takeQuiz(device, { code, name, password }, right) {
  await visit(device, `/class?code=${code}`);
  await device.getByLabel("Your name").fill(name);
  await device.getByLabel("Password").fill(password);
  await button(device, "Sign in").click();
  await link(device, "Start Quiz 1").click();
  await button(device, "Begin").click();
  for (const at of sums.keys()) {
    await device.getByRole("radio", { name: String(2 * at + (at < right ? 4 : 5)) }).check();
    await button(device, at < sums.length - 1 ? "Next" : "Review").click();
  }
  await button(device, "Hand in").click();
  await button(device, "Yes, go ahead").click();
  await expect(device.getByText(`${right} of 5, ${20 * right}%`)).toBeVisible();
}

async function picture(page, name) {
  if (process.env.OGIVE_SCREENSHOTS)
    await page.screenshot({ path: join(process.env.OGIVE_SCREENSHOTS, `${name}.png`) });
}

test("30 names and a file of questions become a marked quiz in the gradebook, in 15 clicks or fewer", async ({
  page,
  ogive,
  newDevice,
}) => {
  await becomeOwner(page, ogive);
  let clicks = 0;
  async function click(control) {
    clicks++;
    await control.click();
  }

  await click(link(page, "Make a class"));
  await click(page.getByLabel("Names", { exact: true }));
  await page.keyboard.insertText(names.join("\n"));
  await expect(page.getByText("30 learners")).toBeVisible();
  await click(button(page, "Create class"));
  await expect(heading(page, "30 learners")).toBeVisible();

  await click(link(page, "Print cards"));
  const printed = page.getByRole("list", { name: "Cards" }).getByRole("listitem");
  await expect(printed).toHaveCount(30);
  const cards = [];
  for (const at of [0, 1]) {
    const [code, name, password] = await printed.nth(at).getByRole("definition").allTextContents();
    cards.push({ code, name, password });
  }
  await click(button(page, "Print 30 cards"));

  await click(link(page, "Home"));
  await click(link(page, "Import questions"));
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), click(page.getByLabel("Choose a file"))]);
  await chooser.setFiles({ name: "Doubles.csv", mimeType: "text/csv", buffer: Buffer.from(file) });
  await click(button(page, "Publish"));
  await click(link(page, "New quiz"));
  await click(button(page, "Create quiz"));
  await click(link(page, "Set for a class"));
  await click(button(page, "Set"));
  await expect(page.getByRole("row").filter({ hasText: "Pupil 30" })).toContainText("Not started");

  await takeQuiz(await newDevice(), cards[0], 4);
  await takeQuiz(await newDevice(), cards[1], 1);
  await expect(page.getByRole("row").filter({ hasText: "Pupil 02" })).toContainText("1 of 5, 20%");
  await picture(page, "teaching-assignment");

  await click(link(page, "Gradebook"));
  await expect(page.getByRole("row").filter({ hasText: "Pupil 01" })).toContainText("80%");
  await expect(page.getByRole("row").filter({ hasText: "Class average" })).toContainText("50%");
  await picture(page, "teaching-gradebook");
  expect(clicks).toBeLessThanOrEqual(15);
});
