import { spawn } from "node:child_process";
import { join } from "node:path";
import { example } from "../support/catalogs";
import { root } from "../support/folders";
import { learnApiClient } from "../support/learn-api";
import { button, checkPage, expect, fillSignUp, heading, link, test, visit } from "./support/fixtures";
import { playSession } from "./support/player";

const demo = example("fractions-to-algebra");

test("the example client exchanges tokens, joins, is approved, and sees a step that the learner completes", async ({
  page,
  ogive,
}) => {
  const client = spawn(process.execPath, [
    join(root, "examples", "learn-api-client.mjs"),
    ogive.address,
    demo.catalog_id,
  ]);
  let output = "";
  for (const stream of [client.stdout, client.stderr]) stream.on("data", (chunk) => (output += chunk));
  async function printed(pattern) {
    await expect.poll(() => output).toMatch(pattern);
    return pattern.exec(output)[1];
  }

  try {
    await visit(page, await printed(/approve: (\S+)/));
    await link(page, "Create an account").click();
    await expect(heading(page, "Create an account")).toBeVisible();
    await fillSignUp(page, "Learner");
    await expect(page.getByText("See which topics and tests you have completed")).toBeVisible();
    await expect(page.getByLabel("App's name")).toHaveValue("Example client");
    expect(page.url()).not.toContain("token");
    await checkPage(page, "connect");
    expect(output).not.toContain("Connected");
    await button(page, "Approve").click();
    await expect(heading(page, "The app is connected")).toBeVisible();

    await visit(page, await printed(/Now learn at (\S+)/));
    await button(page, "Practise What a fraction is").click();
    expect(output).not.toContain("Completed");
    await playSession(page, demo, () => ({ think: ogive.think }));
    expect(await printed(/Completed: (.*)/)).toBe("What a fraction is");

    await visit(page, "/connect");
    await expect(page.getByRole("list", { name: "Connected apps" })).toContainText("Example client");
    await checkPage(page, "connected-apps");
    await button(page, "Revoke Example client").click();
    await printed(/was revoked/);
    expect(output.match(/Completed/g)).toHaveLength(1);
  } finally {
    client.kill();
  }
});

test("a learner declines a request, and makes a token by hand that a page of another origin can use", async ({
  page,
  ogive,
}) => {
  const api = learnApiClient(ogive.address);
  await visit(page, "/sign-up");
  await fillSignUp(page, "Learner");
  await button(page, "Start learning").click();
  await expect(page.locator("article")).toBeVisible();

  const unattached = await api.auth();
  const address = `/connect?token=${await api.auth(unattached)}`;
  await visit(page, address);
  await button(page, "Decline").click();
  await expect(heading(page, "Nothing was shared")).toBeVisible();
  await visit(page, address);
  await expect(heading(page, "This request has expired")).toBeVisible();
  expect(await api.state(unattached)).toEqual([]);

  await visit(page, "/account");
  await page.getByLabel("App's name").fill("Planner");
  await button(page, "Make token").click();
  const token = await page.getByLabel("Your new token").inputValue();

  // The same server under another name is another origin. Its pages may call no other, so this is not a page.
  await page.goto(`${ogive.address.replace("127.0.0.1", "localhost")}/api/health`);
  const polls = await page.evaluate(
    async ([url, authorization]) => {
      const first = await fetch(url, { headers: { authorization } });
      const second = await fetch(url, { headers: { authorization, "if-none-match": first.headers.get("etag") } });
      return [(await first.json()).state.length, second.status];
    },
    [`${ogive.address}/actionapi/state`, `Bearer ${token}`],
  );
  expect(polls).toEqual([1, 304]);
});
