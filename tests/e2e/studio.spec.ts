import { readFileSync } from "node:fs";
import { chainCatalog, example } from "../support/catalogs";
import { sanaClient } from "../support/sana";
import {
  becomeOwner,
  button,
  checkPage,
  chooseCatalog,
  expect,
  fillSignIn,
  fillSignUp,
  heading,
  link,
  test,
  visit,
} from "./support/fixtures";

test("an upload shows its problems, and a mended one becomes the next version", async ({ page, ogive }) => {
  await becomeOwner(page, ogive);
  await link(page, "Import questions").click();
  const [starter] = await Promise.all([page.waitForEvent("download"), link(page, "this small example").click()]);
  expect(JSON.parse(readFileSync(await starter.path(), "utf8"))).toEqual(example("starter-catalog"));

  await chooseCatalog(page, '{\n"catalog_id": oops}');
  await expect(page.getByRole("list", { name: "Problems" })).toContainText("line 2, column 15");

  const catalog = example("fractions-to-algebra");
  await chooseCatalog(page, { ...catalog, items: [...catalog.items.slice(0, -1), catalog.items[0]] });
  await expect(page.getByText("course.json has 2 problems.")).toBeVisible();
  await expect(page.getByRole("list", { name: "Problems" })).toContainText("items[159].item_id");
  await checkPage(page, "upload-problems");

  catalog.items[2].display_name = "Renamed";
  await chooseCatalog(page, catalog);
  await expect(page.getByText("0 items added, 1 changed and 0 removed")).toBeVisible();
  await button(page, "Publish").click();
  await expect(page.getByText("Version 2 is published.")).toBeVisible();
  await page.getByText("Export", { exact: true }).click();
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Catalog JSON").click()]);
  expect(JSON.parse(readFileSync(await download.path(), "utf8"))).toEqual(catalog);

  await link(page, "Sharing and settings").click();
  await button(page, "Delete course").click();
  await button(page, "Yes, go ahead").click();
  await expect(heading(page, "Courses")).toBeVisible();
  await expect(page.getByText(catalog.display_name)).toBeHidden();
  await visit(page, "/studio/default/courses/study-habits/settings");
  await button(page, "Delete course").click();
  await checkPage(page, "confirm");
  await button(page, "Yes, go ahead").click();
  await expect(page.getByText("No courses yet")).toBeVisible();
  await checkPage(page, "studio-no-courses");
  await link(page, "Audit").click();
  await expect(page.getByRole("row").filter({ hasText: "Deleted study-habits" })).toContainText("owner@example.org");
  await checkPage(page, "audit");
});

test("an owner invites a learner to a private course, resets their password and changes their role", async ({
  page,
  ogive,
  newDevice,
}) => {
  await visit(page, ogive.setupUrl);
  await checkPage(page, "setup");
  await becomeOwner(page, ogive);
  await ogive.sana.send("upsert-catalog", chainCatalog("private"));
  const other = await newDevice();
  await visit(other, ogive.setupUrl);
  await expect(heading(other, "This link no longer works")).toBeVisible();
  await visit(other, "/learn/default/private");
  await expect(heading(other, "Sign in")).toBeVisible();

  await link(page, "Members").click();
  await page.getByLabel("Role to invite").selectOption("learner");
  await button(page, "Create link").click();
  await visit(other, await page.getByLabel("Invitation link").inputValue());
  await expect(other.getByText("You are invited as a learner.")).toBeVisible();
  await fillSignUp(other, "Pupil");
  await expect(link(other, "Course private")).toBeVisible();
  expect((await visit(other, "/studio/default")).status()).toBe(404);
  await checkPage(other, "not-found");
  expect((await other.request.get("/api/studio/default/catalogs/private")).status()).toBe(403);

  await visit(page, page.url());
  await button(page, "Reset password of Pupil").click();
  const resetLink = await page.getByLabel("Reset link for Pupil").inputValue();
  await page.getByLabel("Role of Pupil", { exact: true }).selectOption("Author");
  await button(page, "Save role of Pupil").click();
  await expect(page.getByText("Saved.")).toBeVisible();
  await page.getByLabel("Role of Owner", { exact: true }).selectOption("Learner");
  await button(page, "Save role of Owner").click();
  await expect(page.getByText("A workspace needs an owner.")).toBeVisible();
  await checkPage(page, "studio-members");

  await visit(other, resetLink);
  await other.getByLabel("New password").fill("a different password");
  await button(other, "Save and sign in").click();
  await expect(heading(other, "Hello, Pupil")).toBeVisible();
  await link(other, "Account").click();
  await button(other, "Sign out").click();
  await link(other, "Sign in").click();
  await fillSignIn(other, "Pupil");
  await expect(other.getByText("The email or password is wrong.")).toBeVisible();
  await expect(other.getByLabel("Email")).toHaveValue("pupil@example.org");
  await checkPage(other, "sign-in-refused");
  await fillSignIn(other, "Pupil", "a different password");
  await link(other, "Studio").click();
  await expect(link(other, "Import questions")).toBeVisible();
  await expect(link(other, "Members")).toHaveCount(0);
});

test("a new workspace has its own keys, which keep to their scopes and can be revoked", async ({ page, ogive }) => {
  await becomeOwner(page, ogive);
  await link(page, "Settings").click();
  await page.getByLabel("New workspace's name").fill("École du soir");
  await checkPage(page, "studio-settings");
  await button(page, "Create workspace").click();
  await expect(page.getByText("No courses yet")).toBeVisible();
  await expect(page).toHaveURL(/\/studio\/ecole-du-soir-/);

  await link(page, "API keys").click();
  await page.getByLabel("Name").fill("Reader");
  await page.getByLabel("Upload and delete catalogs").uncheck();
  await button(page, "Create key").click();
  const client = sanaClient(ogive.address, await page.getByLabel("Your new key").inputValue());
  expect(await client.send("query-catalog-ids")).toEqual({ catalog_ids: [] });
  expect((await client.call("upsert-catalog", chainCatalog("c"))).status).toBe(403);

  await button(page, "Revoke Reader").click();
  await button(page, "Yes, go ahead").click();
  await expect(page.getByText("Revoked", { exact: true })).toBeVisible();
  expect((await client.call("query-catalog-ids")).status).toBe(401);
});
