import { startEmbeddedPostgres } from "../../lib/db/embedded";
import { example } from "../support/catalogs";
import { scratchFolder } from "../support/folders";
import { sql } from "../support/sql";
import { startSupabase } from "../support/supabase";
import {
  test as base,
  becomeOwner,
  button,
  expect,
  fillSignIn,
  fillSignUp,
  heading,
  link,
  visit,
} from "./support/fixtures";
import { playItem } from "./support/player";

const test = base.extend({
  authOptions: [{}, { option: true }],

  /** A Postgres with Supabase Auth on it, as a Supabase project has. */
  project: async ({ authOptions }, use) => {
    const folder = scratchFolder();
    const postgres = await startEmbeddedPostgres(folder.path);
    const supabase = await startSupabase(postgres.url, authOptions);
    await use({
      ...supabase,
      url: postgres.url,
      count: async (rows) => (await sql(postgres.url, `select count(*)::int from ${rows}`))[0].count,
    });
    await supabase.stop();
    await postgres.release();
    folder.remove();
  },

  variables: ({ project }, use) => use({ DATABASE_URL: project.url, ...project.variables }),
});

const cookieNamed = async (page, name) =>
  (await page.context().cookies()).find((cookie) => cookie.name === `ogive_supabase_${name}`);

async function signOut(page) {
  await link(page, "Account").click();
  await button(page, "Sign out").click();
  await expect(link(page, "Sign in")).toBeVisible();
}

test("sign-up, sign-in and sign-out go through Supabase, and its tokens are verified on the server", async ({
  page,
  ogive,
  project,
  newDevice,
}) => {
  await becomeOwner(page, ogive);
  expect([await project.count("auth.users"), await project.count("ogive.auth_users")]).toEqual([1, 0]);
  const access = await cookieNamed(page, "access");
  expect(access.httpOnly).toBe(true);

  const other = await newDevice();
  async function isAdmittedWith(value) {
    await other.context().addCookies([{ ...access, value }]);
    await visit(other, "/account");
    return heading(other, /^Account$/).isVisible();
  }
  const [header, claims, signature] = access.value.split(".");
  const longer = Buffer.from(
    JSON.stringify({ ...JSON.parse(Buffer.from(claims, "base64url").toString()), exp: 2 ** 32 }),
  ).toString("base64url");
  expect(await isAdmittedWith(access.value)).toBe(true);
  expect(await isAdmittedWith([header, longer, signature].join("."))).toBe(false);

  await signOut(page);
  expect([await cookieNamed(page, "access"), await cookieNamed(page, "refresh")]).toEqual([undefined, undefined]);
  expect(await isAdmittedWith(access.value)).toBe(false);

  await visit(page, "/sign-up");
  await fillSignUp(page, "Owner");
  await expect(page.getByText("There is already an account with this email.")).toBeVisible();
  await visit(page, "/studio");
  await fillSignIn(page, "Owner", "not the password");
  await expect(page.getByText("The email or password is wrong.")).toBeVisible();
  await fillSignIn(page, "Owner");
  await expect(link(page, "Import questions")).toBeVisible();

  await visit(other, "/");
  await button(other, "Try it as a guest").click();
  await expect(other.locator("article")).toBeVisible();
  await visit(other, "/sign-up");
  await fillSignUp(other, "Pupil");
  await expect(heading(other, "Hello, Pupil")).toBeVisible();
  await expect(link(other, "Resume lesson")).toBeVisible();

  await link(page, "Members").click();
  await button(page, "Reset password of Pupil").click();
  const third = await newDevice();
  await visit(third, await page.getByLabel("Reset link for Pupil").inputValue());
  await third.getByLabel("New password").fill("a different password");
  await button(third, "Save and sign in").click();
  await expect(heading(third, "Hello, Pupil")).toBeVisible();
  await visit(other, "/account");
  await expect(heading(other, "Sign in")).toBeVisible();
});

test.describe("with access tokens that last four seconds", () => {
  test.use({ authOptions: { jwtExpiry: 4 } });

  test("an expired token is refreshed for a page and for an answer, until Supabase ends the session", async ({
    page,
    ogive,
    project,
  }) => {
    async function afterExpiry(action) {
      const before = await cookieNamed(page, "access");
      await page.waitForTimeout(4500);
      await action();
      expect((await cookieNamed(page, "access")).value).not.toBe(before.value);
    }
    await becomeOwner(page, ogive);
    await afterExpiry(async () => {
      await visit(page, "/learn");
      await expect(heading(page, "Hello, Owner")).toBeVisible();
    });
    await button(page, "Start learning").click();
    await expect(page.locator("article")).toBeVisible();
    await afterExpiry(() => playItem(page, example("fractions-to-algebra")));

    await visit(page, "/learn");
    await signOut(page);
    expect(await cookieNamed(page, "refresh")).toBeUndefined();
    await visit(page, "/sign-in");
    await fillSignIn(page, "Owner");
    await expect(heading(page, "Hello, Owner")).toBeVisible();
    await sql(project.url, "delete from auth.refresh_tokens; delete from auth.sessions");
    await visit(page, "/account");
    await expect(heading(page, "Sign in")).toBeVisible();
    expect(await cookieNamed(page, "refresh")).toBeUndefined();
  });
});

test.describe("where emails must be confirmed", () => {
  test.use({ authOptions: { confirmations: true } });

  test("the first owner confirms, signs in and returns to the setup link", async ({ page, ogive, project }) => {
    await visit(page, ogive.setupUrl);
    await fillSignUp(page, "Owner");
    await link(page, "Go on to sign in").click();
    await fillSignIn(page, "Owner");
    await expect(page.getByText("Confirm your email first")).toBeVisible();
    await sql(project.url, "update auth.users set email_confirmed_at = now()");
    await fillSignIn(page, "Owner");
    await button(page, "Join as Owner").click();
    await expect(link(page, "Import questions")).toBeVisible();
  });
});

test("a pupil signs in by card at a teacher's device, and Supabase learns nothing of them", async ({
  page,
  ogive,
  project,
}) => {
  await becomeOwner(page, ogive);
  await visit(page, "/studio/default/new-class");
  await page.getByLabel("Names", { exact: true }).fill("Ann Lee");
  await button(page, "Create class").click();
  await link(page, "Print cards").click();
  await expect(page.getByRole("definition")).toHaveCount(3);
  const [code, name, password] = await page.getByRole("definition").allTextContents();
  await visit(page, `/class?code=${code}`);
  await page.getByLabel("Your name").fill(name);
  await page.getByLabel("Password").fill(password);
  await button(page, "Sign in").click();
  await expect(page).toHaveURL(/\/learn$/);
  await expect(page.getByRole("banner")).toContainText("Ann Lee");
  expect([await project.count("auth.users"), await cookieNamed(page, "access")]).toEqual([1, undefined]);
  await button(page, "Sign out").click();
  await expect(link(page, "Sign in")).toBeVisible();
});
