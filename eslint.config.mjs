import js from "@eslint/js";
import next from "@next/eslint-plugin-next";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import ts from "typescript-eslint";

export default defineConfig(
  globalIgnores([".next", ".ogive", "dist", "lib/**/generated", "next-env.d.ts", "test-results"]),
  js.configs.recommended,
  ts.configs.recommended,
  {
    files: ["{app,bin,components,examples,lib,messages,scripts}/**/*.{ts,tsx,mjs}", "proxy.ts"],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      // tsc checks the names in these files.
      "no-undef": "off",
      eqeqeq: "error",
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
    },
  },
  {
    files: ["{app,components}/**/*.{ts,tsx}"],
    extends: [reactHooks.configs.flat.recommended, next.configs["core-web-vitals"]],
  },
  {
    // The caller passes the time and the random source, so that any session can be replayed.
    files: ["lib/{engine,catalog,formats}/**"],
    rules: {
      "no-restricted-globals": ["error", "process", "fetch", "performance", "crypto"],
      "no-restricted-properties": [
        "error",
        { object: "Math", property: "random" },
        { object: "Date", property: "now" },
      ],
    },
  },
);
