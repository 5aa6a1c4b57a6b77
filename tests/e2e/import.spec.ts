import { readFileSync } from "node:fs";
import { strToU8, unzipSync, zipSync } from "fflate";
import { inCodePage } from "../support/code-pages";
import { becomeOwner, button, checkPage, expect, heading, link, test, visit } from "./support/fixtures";

const choose = (page, name, bytes) =>
  page
    .getByLabel("Choose a file")
    .setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(bytes) });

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
  await expect(page.getByText("No column is known to hold the questions.")).toBeVisible();
  await checkPage(page, "import-mapping");
  await page.getByLabel("Ce qu’on demande").selectOption("question");
  await button(page, "Read the file again").click();
  await expect(page.getByRole("list", { name: "Problems" })).toContainText(/row 5.*Où naît la Seine.*its answer "E"/);
  await expect(
    questions
      .getByRole("listitem")
      .filter({ has: page.getByRole("img", { name: "Right:" }) })
      .last(),
  ).toHaveText("La Loire");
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
