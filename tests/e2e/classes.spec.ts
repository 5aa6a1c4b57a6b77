import { join } from "node:path";
import { becomeOwner, button, checkPage, expect, fillSignUp, heading, link, test, visit } from "./support/fixtures";

test.use({ timezoneId: "America/Chicago" });

const GIVEN = ["Amara", "Bo", "Chloé", "Dmitri", "Eilidh", "Farid", "Grace"];
const FAMILY = ["Okafor", "Nguyễn", "O'Brien", "Fernández-Villalobos de la Cruz"];
const names = FAMILY.flatMap((family) => GIVEN.map((given) => `${given} ${family}`));

const cardOf = (page, name) =>
  page.getByRole("list", { name: "Cards" }).getByRole("listitem").filter({ hasText: name });

async function signInByCard(page, { name, password }) {
  await page.getByLabel("Your name").fill(name);
  await page.getByLabel("Password").fill(password);
  await button(page, "Sign in").click();
}

test("a teacher pastes names and prints cards, and pupils take turns at one device", async ({
  page,
  ogive,
  newDevice,
}) => {
  await becomeOwner(page, ogive);
  await visit(page, "/studio/default/classes");
  await link(page, "Make a class").click();
  await page.getByLabel("Class name").fill("7B Maths");
  await expect(page.getByLabel("Time zone")).toHaveValue("America/Chicago");
  await page.getByLabel("Names", { exact: true }).fill([...names, "Lee, Sam", "Sam Lee", "#REF!"].join("\n"));
  await expect(page.getByText("30 learners")).toBeVisible();
  await expect(page.getByRole("list", { name: "Rows left out" })).toHaveText("Row 31, “#REF!”: this is not a name");
  await checkPage(page, "class-new");
  await button(page, "Create class").click();
  await expect(heading(page, "30 learners")).toBeVisible();

  await link(page, "Print cards").click();
  await expect(cardOf(page, "Sam Lee 2")).toBeVisible();
  const [code, name, password] = await cardOf(page, "Sam Lee 2").getByRole("definition").allTextContents();
  await checkPage(page, "class-cards");
  const path = process.env.OGIVE_SCREENSHOTS && join(process.env.OGIVE_SCREENSHOTS, "class-cards.pdf");
  const printed = await page.pdf({ path, format: "Letter" });
  expect(printed.toString("latin1").match(/\/Type \/Page\b/g)).toHaveLength(3);

  const device = await newDevice();
  await visit(device, "/sign-in");
  await link(device, "I have a class code").click();
  await device.getByLabel("Class code").fill(code.toLowerCase());
  await signInByCard(device, { name: "Sam Lee", password });
  await expect(device.getByText("The name or password is wrong.")).toBeVisible();
  await checkPage(device, "class-sign-in");
  await signInByCard(device, { name, password });
  await expect(device).toHaveURL(/\/learn$/);
  await expect(device.getByRole("banner")).toContainText("Sam Lee 2");

  await link(page, "Learners").click();
  await button(page, "Reset password of Chloé Nguyễn").click();
  const fresh = await page.getByRole("status").locator("strong").textContent();
  await button(page, "Edit Sam Lee 2").click();
  await checkPage(page, "class-edit-learner");
  await page.getByLabel("Name", { exact: true }).fill("Sam B. Lee");
  await button(page, "Save name").click();
  await expect(link(page, "Sam B. Lee")).toBeVisible();

  await button(device, "Sign out").click();
  await expect(heading(device, "Sign in to your class")).toBeVisible();
  await device.goBack();
  await expect(device.getByText(/Sam (B\. )?Lee/)).toBeHidden();
  await visit(device, `/class?code=${code}`);
  await signInByCard(device, { name: "chloe nguyen", password: fresh });
  await expect(device.getByRole("banner")).toContainText("Chloé Nguyễn");

  await link(page, "Add learners").click();
  const buffer = Buffer.from("Klassenliste 7B\nNr;Name;Vorname\n1;Okafor;Amara\n2;Müller;Jürgen\n", "latin1");
  await page.getByLabel("Choose a file").setInputFiles({ name: "7b.csv", mimeType: "text/csv", buffer });
  await expect(page.getByText("Already in the class")).toBeVisible();
  await button(page, "Add 1 learner").click();
  await expect(link(page, "Jürgen Müller")).toBeVisible();
});

test("a teacher brings a OneRoster set, lets someone join, moves a pupil and starts the next class", async ({
  page: owner,
  ogive,
  newDevice,
}) => {
  await becomeOwner(owner, ogive);
  await visit(owner, "/studio/default/members");
  await button(owner, "Create link").click();
  const page = await newDevice();
  await visit(page, await owner.getByLabel("Invitation link").inputValue());
  await fillSignUp(page, "Teacher");
  await page.waitForURL(/\/studio\/default$/);
  await visit(page, "/studio/default/new-class");
  const files = {
    "users.csv": "sourcedId,givenName,familyName\nu1,Ann,Lee\nu2,Bo,Chen\nt1,Mo,Khan",
    "classes.csv": "sourcedId,title\nc1,Algebra\nc2,Biology\nc3,Civics",
    "enrollments.csv":
      "classSourcedId,userSourcedId,role\nc1,u1,student\nc1,t1,teacher\nc2,u2,student\nc3,u1,student\nc1,u9,student",
  };
  await page
    .getByLabel("Choose a file")
    .setInputFiles(
      Object.entries(files).map(([name, text]) => ({ name, mimeType: "text/csv", buffer: Buffer.from(text) })),
    );
  await page.getByLabel("Civics: 1 learner").uncheck();
  await checkPage(page, "class-one-roster");
  await button(page, "Create 2 classes").click();
  await expect(link(page, "Biology")).toBeVisible();
  await checkPage(page, "classes");

  await link(page, "Algebra").click();
  await button(page, "Let learners join").click();
  await expect(page.getByRole("img", { name: "QR code for joining this class" })).toBeVisible();
  await checkPage(page, "class-joining");
  const device = await newDevice();
  await visit(device, "/join");
  await device.getByLabel("Class code").fill(await page.getByText(/^[A-Z\d]{7}$/).textContent());
  await button(device, "Next").click();
  await device.getByLabel("Your name").fill("Cy Park");
  await button(device, "Join").click();
  await expect(device.getByRole("definition").last()).toHaveText(/^[a-z]{2}\d{4}$/);
  await checkPage(device, "class-joined");
  await link(device, "I have written them down").click();
  await expect(device.getByRole("banner")).toContainText("Cy Park");

  await button(page, "Stop joining").click();
  await button(page, "Edit Cy Park").click();
  await button(page, "Move").click();
  await expect(page.getByRole("list", { name: "Left the class" })).toContainText("Cy Park");

  await page.getByRole("navigation", { name: "Class", exact: true }).getByRole("link", { name: "Settings" }).click();
  await page.getByLabel("Choose a colleague").selectOption({ index: 1 });
  await button(page, "Add teacher").click();
  await expect(button(page, "Remove Owner")).toBeVisible();
  await checkPage(page, "class-settings");
  await page.getByLabel("Name of the next class").fill("Algebra II");
  await page.getByLabel("Keep the same learners").check();
  await page.getByLabel("Archive Algebra").check();
  await button(page, "Start the next class").click();
  await expect(heading(page, "Algebra II")).toBeVisible();
  await expect(link(page, "Ann Lee")).toBeVisible();

  await visit(page, "/studio/default/classes");
  await page.getByRole("list", { name: "Archived" }).getByRole("link").click();
  await button(page, "Restore class").click();
  await expect(link(page, "Print cards")).toBeVisible();
});
