import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";
import { runTool } from "../../../scripts/tools.mjs";

/** Names a Chromium for the workers: the one in OGIVE_TEST_BROWSER or on PATH, else one that npm has brought. */
export default async function findBrowser() {
  if (process.env.OGIVE_TEST_BROWSER || existsSync(chromium.executablePath())) return;
  const onPath = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "google-chrome"].map((name) => join(folder, name)));
  const installed = onPath.find((path) => existsSync(path));
  if (installed) {
    process.env.OGIVE_TEST_BROWSER = installed;
  } else if (process.platform === "linux" && process.arch === "x64") {
    // This makes the package unpack the system libraries that its Chromium needs, which a bare machine may lack.
    process.env.AWS_EXECUTION_ENV ??= "AWS_Lambda_nodejs20.x";
    const { default: packaged } = await import("@sparticuz/chromium");
    process.env.OGIVE_TEST_BROWSER = await packaged.executablePath();
  } else {
    await runTool("@playwright/test/cli.js", ["install", "chromium"]);
  }
}
