import { join } from "node:path";
import AxeBuilder from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";
import { startEmbeddedPostgres } from "../../../lib/db/embedded";
import { startPair } from "../../support/balancer";
import { scratchFolder } from "../../support/folders";
import { createDatabaseIn, startTestPostgres } from "../../support/postgres";
import { sanaClient } from "../../support/sana";
import { startOgive } from "../../support/server";
import { sql } from "../../support/sql";

export { expect };

const PASSWORD = "a long enough password";

export const test = base.extend({
  /** Settings for the server, beyond its data folder. */
  variables: [{}, { option: true }],

  /** Whether it makes its own embedded database, as `npm start` does, rather than take one of `postgres`. */
  isEmbedded: [false, { option: true }],

  postgres: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads what a fixture needs from this pattern
    async ({}, use) => {
      const postgres = await startTestPostgres();
      await use(postgres.url);
      await postgres.stop();
    },
    { scope: "worker" },
  ],

  /** A new install for each test. */
  ogive: async ({ variables, isEmbedded, postgres }, use) => {
    const folder = scratchFolder();
    const place = isEmbedded ? { OGIVE_DATA_DIR: folder.path } : { DATABASE_URL: await createDatabaseIn(postgres) };
    const server = await (process.env.OGIVE_TEST_PAIR ? startPair : startOgive)({ ...place, ...variables });
    let embedded;
    /** Makes it ten seconds since the player showed its item, since an instant answer counts for less. */
    async function think() {
      await sql(
        place.DATABASE_URL ?? (embedded ??= await startEmbeddedPostgres(folder.path)).url,
        "update ogive.sessions set player = jsonb_set(player, '{current,shownAt}', $1) where player ? 'current'",
        [Date.now() - 10_000],
      );
    }
    await use({ ...server, sana: sanaClient(server.address), think, databaseUrl: place.DATABASE_URL });
    await embedded?.release();
    const { stderr } = await server.stop();
    folder.remove();
    expect(stderr, "the server logged no error").not.toMatch(/error/i);
  },

  baseURL: ({ ogive }, use) => use(ogive.address),

  page: async ({ page }, use) => {
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on(
      "console",
      (message) =>
        /Content Security Policy|MISSING_MESSAGE|FORMATTING_ERROR|INVALID_MESSAGE/i.test(message.text()) &&
        errors.push(message.text()),
    );
    await use(page);
    expect(errors, "the page threw no error").toEqual([]);
  },

  /** Opens a page in a browser profile of its own, as another person or device would. */
  newDevice: async ({ browser, baseURL }, use) => {
    const contexts = [];
    await use(async () => {
      contexts.push(await browser.newContext({ baseURL }));
      return contexts.at(-1).newPage();
    });
    for (const context of contexts) await context.close();
  },
});

export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const link = (page, name) => page.getByRole("link", { name, exact: true });
export const heading = (page, name) => page.getByRole("heading", { name });

/** Opens an address and waits until its script has taken over. */
export async function visit(page, url) {
  const response = await page.goto(url);
  await page.locator("next-route-announcer").waitFor({ state: "attached" });
  return response;
}

export async function fillSignUp(page, name) {
  await page.getByLabel("Name").fill(name);
  await page.getByLabel("Email").fill(`${name.toLowerCase()}@example.org`);
  await page.getByLabel("Password").fill(PASSWORD);
  await button(page, "Create account").click();
}

export async function fillSignIn(page, name, password = PASSWORD) {
  await page.getByLabel("Email").fill(`${name.toLowerCase()}@example.org`);
  await page.getByLabel("Password").fill(password);
  await button(page, "Sign in").click();
}

export async function becomeOwner(page, ogive) {
  await visit(page, ogive.setupUrl);
  await fillSignUp(page, "Owner");
  await expect(heading(page, "Home")).toBeVisible();
}

export async function chooseCatalog(page, catalog) {
  const buffer = Buffer.from(typeof catalog === "string" ? catalog : JSON.stringify(catalog));
  await page.getByLabel("Choose a file").setInputFiles({ name: "course.json", mimeType: "application/json", buffer });
}

/** `npm test` and `npm run test:pair` take opposite colours, so between them each width is checked in both. */
const [onPhone, onDesktop] = process.env.OGIVE_TEST_PAIR ? ["light", "dark"] : ["dark", "light"];
const views = [
  { name: `phone-${onPhone}`, width: 360, height: 740, colorScheme: onPhone },
  { name: `desktop-${onDesktop}`, width: 1280, height: 800, colorScheme: onDesktop },
];

/** No axe violation and no sideways scroll, on a phone and a desktop. With OGIVE_SCREENSHOTS, saves pictures there. */
export async function checkPage(page, name) {
  await expect(page).toHaveTitle(/Ogive/);
  for (const { width, height, colorScheme, ...view } of views) {
    await page.setViewportSize({ width, height });
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    const { violations } = await new AxeBuilder({
      page,
      axeSource: (await page.evaluate("'axe' in window")) ? ";" : undefined,
    })
      // These pass the focus straight on, so nobody lands on them.
      .exclude("[data-base-ui-focus-guard]")
      .options({ rules: { "target-size": { enabled: true } }, resultTypes: ["violations"] })
      .setLegacyMode()
      .analyze();
    const found = violations.map(
      ({ id, nodes }) => `${id}: ${nodes.map(({ html, failureSummary }) => `${html} ${failureSummary}`).join(" | ")}`,
    );
    expect.soft(found, `${name} on ${view.name}`).toEqual([]);
    expect
      .soft(await page.evaluate("document.documentElement.scrollWidth"), `width of ${name}`)
      .toBeLessThanOrEqual(width);
    if (process.env.OGIVE_SCREENSHOTS)
      await page.screenshot({ path: join(process.env.OGIVE_SCREENSHOTS, `${name}-${view.name}.png`), fullPage: true });
  }
}
