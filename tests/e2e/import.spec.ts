import { readFileSync } from "node:fs";
import { strToU8, unzipSync, zipSync } from "fflate";
import { inCodePage } from "../support/code-pages";
import { becomeOwner, button, checkPage, expect, heading, link, test, visit } from "./support/fixtures";

const choose = (page, name, bytes) =>
  page
    .getByLabel("Choose a file")
    .setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(bytes) });

const rightOptions = (page) =>
  page
    .getByRole("list", { name: "Questions" })
    .locator("ul > li")
    .filter({ has: page.getByRole("img", { name: "Right:" }) });

const saved = `Géographie, 5e;;;;;
;;;;;
Code;Thème;Ce qu’on demande;Choix A;Choix B;Bonne réponse
q1;Fleuves;Quel fleuve traverse Orléans ?;Le Rhône;La Loire;B
q2;Fleuves;Où naît la Seine ?;En Côte-d’Or;En Lozère;E
`.replaceAll("\n", "\r\n");

const picture =
  '<svg xmlns="http://www.w3.org/2000/svg" width="120" height="30"><rect width="120" height="30" fill="teal"/></svg>';
const update = `Id,Question,Option A,Option B,Answer,Explanation
q1,Quel fleuve traverse Lyon ?,Le Rhône,La Loire,A,Il y rejoint la Saône.
q3,![Un fleuve](river.svg) Combien font $\\frac{3}{2}$ km ?,,,1.5,`;

test("a spreadsheet saved on Windows is mapped, reviewed, published, answered, updated and exported", async ({
  page,
  ogive,
  newDevice,
}) => {
  await becomeOwner(page, ogive);
  await link(page, "Import questions").click();
  const [template] = await Promise.all([page.waitForEvent("download"), link(page, "Excel template").click()]);
  await choose(page, "template.xlsx", readFileSync(await template.path()));
  const questions = page.getByRole("list", { name: "Questions" });
  await expect(page.getByText("3 topics · 10 questions")).toBeVisible();
  await expect(questions).toContainText("Iron → Fe");
  await checkPage(page, "import-template");

  await choose(page, "géo.csv", inCodePage(saved, "windows-1252"));
  await page.getByText("Columns", { exact: true }).click();
  await expect(page.getByLabel("Ce qu’on demande")).toHaveValue("question");
  await checkPage(page, "import-mapping");
  await expect(page.getByRole("list", { name: "Problems" })).toContainText(/row 5.*Où naît la Seine.*its answer "E"/);
  await expect(rightOptions(page)).toHaveText(["La Loire"]);
  await page.getByLabel("Name of the course").fill("Géographie");
  await page.getByLabel("Anyone, including guests").check();
  await button(page, "Publish").click();
  await expect(page.getByText("Version 1 is published.")).toBeVisible();

  const learner = await newDevice();
  await visit(learner, "/learn/default/geo");
  await expect(heading(learner, "Géographie")).toBeVisible();
  await learner
    .getByRole("button", { name: /^Start/ })
    .first()
    .click();
  await learner.getByRole("radio", { name: "La Loire" }).check();
  await learner.keyboard.press("Enter");
  await expect(learner.getByText("Correct", { exact: true })).toBeVisible();

  await link(page, "Import questions").click();
  await choose(
    page,
    "update.zip",
    zipSync({ "questions.csv": strToU8(update), "pictures/river.svg": strToU8(picture) }),
  );
  await expect(page.getByText("1 item added, 1 changed and 0 removed")).toBeVisible();
  await expect(questions).toContainText(/What changed: .*right answer.*Lyon.*Before.*Orléans/);
  await page.getByLabel("Show").selectOption("all");
  await expect(page.getByRole("img", { name: "Un fleuve" })).toHaveJSProperty("naturalWidth", 120);
  await checkPage(page, "import-update");
  await button(page, "Publish").click();
  await expect(page.getByText("Version 2 is published.")).toBeVisible();
  await link(page, "Learners").click();
  await expect(page.getByRole("region", { name: "Learners" }).getByRole("row")).toHaveCount(2);
  await link(page, "Overview").click();

  await page.getByText("Export", { exact: true }).click();
  await checkPage(page, "export-menu");
  const [archive] = await Promise.all([
    page.waitForEvent("download"),
    page.getByText("Archive", { exact: true }).click(),
  ]);
  expect(Object.keys(unzipSync(readFileSync(await archive.path())))).toEqual([
    "catalog.json",
    "images/",
    expect.stringMatching(/\.svg$/),
  ]);
});

test("pasted questions are previewed as they are typed, and a bold option is taken for the right one", async ({
  page,
  ogive,
}) => {
  await becomeOwner(page, ogive);
  await visit(page, "/studio/default/upload");
  await checkPage(page, "import-empty");
  const box = page.getByLabel("Or paste your questions");
  await box.fill("1. Which is a fruit?\na) Leek\nb) Plum\n\n");
  await expect(page.getByRole("list", { name: "Problems" })).toContainText("Which is a fruit?");
  await box.fill("1. Which is a fruit?\na) Leek\n*b) Plum\n\n");
  await box.evaluate((element) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "2.\tWhich is green?\r\na)\tLeek\r\nb)\tPlum");
    clipboardData.setData("text/html", "<p>2. Which is green?</p><p>a) <b>Leek</b></p><p>b) Plum</p>");
    element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  });
  await expect(rightOptions(page)).toHaveText(["Plum", "Leek"]);
  await expect(page.getByText("No problems found")).toBeVisible();
  await checkPage(page, "import-paste");
  await button(page, "Publish").click();
  await expect(page.getByText("Version 1 is published.")).toBeVisible();
});

test("the review asks about keys that can be read in two ways, and about questions that may be the course's", async ({
  page,
  ogive,
}) => {
  const table = (last) =>
    `q,x1,x2,x3,key,remark\nWhich metal is liquid?,Tin,Mercury,Zinc,1,At room temperature\n${last}`;
  await becomeOwner(page, ogive);
  await visit(page, "/studio/default/upload");
  await choose(page, "metals.csv", table("Which metal is the lightest one?,Iron,Lead,Lithium,2,It floats"));
  await expect(page.getByText("2 things to check")).toBeVisible();
  await expect(button(page, "Publish")).toBeDisabled();
  await checkPage(page, "import-keys");
  await page.getByLabel("remark").selectOption("explanation");
  await expect(page.getByText("1 thing to check")).toBeVisible();
  await page.getByRole("radio", { name: /^Mercury/ }).click();
  await expect(rightOptions(page)).toHaveText(["Mercury", "Lithium"]);
  await expect(page.getByText("No problems found")).toBeVisible();
  await button(page, "Publish").click();
  await expect(page.getByText("Version 1 is published.")).toBeVisible();

  await visit(page, "/studio/default/upload");
  await choose(page, "metals.csv", table("Which of the metals is lightest?,Lithium,Iron,Lead,0,It floats"));
  await expect(page.getByText("0 items added")).toBeVisible();
  await expect(page.getByRole("radio", { name: "The same question" })).toBeChecked();
  await checkPage(page, "import-matches");
  await page.getByRole("radio", { name: "A new question" }).click();
  await expect(page.getByText("1 item added")).toBeVisible();
});
