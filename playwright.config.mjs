import process from "node:process";
import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: "tests/e2e",
  globalSetup: "./tests/e2e/support/find-browser.ts",
  workers: 2,
  // Each test has an install of its own, so a long file need not leave the other worker idle.
  fullyParallel: true,
  timeout: 180_000,
  expect: { timeout: 15_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    actionTimeout: 20_000,
    screenshot: "only-on-failure",
    // With no graphics card, imitating one takes a third of a core.
    launchOptions: {
      executablePath: process.env.OGIVE_TEST_BROWSER || undefined,
      args: ["--disable-gpu", "--disable-software-rasterizer"],
    },
  },
});
