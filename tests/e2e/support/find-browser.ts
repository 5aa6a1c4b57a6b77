import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { chromium } from "@playwright/test";
import { runTool } from "../../../scripts/tools.mjs";
import { findProgram } from "../../support/find-program";

const installed = () => findProgram("chromium-headless-shell", "chromium", "google-chrome");

function installFromDebian() {
  if (process.getuid?.() !== 0 || !findProgram("apt-get")) return undefined;
  console.error("Installing Debian's chromium-headless-shell...");
  for (const args of [["update"], ["install", "-y", "--no-install-recommends", "chromium-headless-shell"]])
    spawnSync("apt-get", ["-qq", ...args], { stdio: ["ignore", "ignore", "inherit"] });
  return installed();
}

/** Names a Chromium for the workers. If the machine has none, root gets Debian's, and anyone else Playwright's own. */
export default async function findBrowser() {
  if (process.env.OGIVE_TEST_BROWSER || existsSync(chromium.executablePath())) return;
  const browser = installed() ?? installFromDebian();
  if (browser) process.env.OGIVE_TEST_BROWSER = browser;
  else await runTool("@playwright/test/cli.js", ["install", "chromium"]);
}
