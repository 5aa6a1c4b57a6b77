import { defineConfig } from "vitest/config";

const project = (name, options = {}) => ({
  extends: true,
  test: { name, include: [`tests/${name}/**/*.test.ts`], ...options },
});
const withPostgres = { globalSetup: "tests/support/global-postgres.ts", testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    setupFiles: "tests/support/seed-properties.ts",
    testTimeout: 60_000,
    maxWorkers: 2,
    projects: [
      project("unit", { isolate: false }),
      project("integration", withPostgres),
      project("reference", withPostgres),
      project("system", withPostgres),
    ],
  },
});
