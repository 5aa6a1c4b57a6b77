import js from "@eslint/js";
import next from "@next/eslint-plugin-next";
import i18next from "eslint-plugin-i18next";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import ts from "typescript-eslint";
import untranslated from "./eslint.untranslated.json" with { type: "json" };

const LINE_SAVERS = [
  {
    selector:
      "VariableDeclarator[id.type='ArrayPattern'] > :matches(ArrayExpression, TSAsExpression[expression.type='ArrayExpression']).init",
    message: "Write one declaration a line.",
  },
  {
    selector: ":matches(SpreadElement, JSXSpreadAttribute) > ObjectExpression",
    message: "Write the properties out, without spreading them.",
  },
];

/** Finds words that are kept in a variable or a table on their way to a page. */
const SENTENCE = {
  selector:
    ":matches(Literal[value=/^[A-Z][a-z]*,? [a-z]/], TemplateElement[value.raw=/^[A-Z][a-z]*,? [a-z]/]):not(NewExpression[callee.name='Error'] *)",
  message: "Words for a reader belong in messages/.",
};

/** Their literal arguments are the names of messages, fields or addresses. */
const CALLS_WITHOUT_WORDS = [
  ["t", "t\\.rich", "editorWords", "format\\.\\w+", "paths\\.\\w+", "clsx"],
  ["queryText", "download", "field", "withField", "partsOf"],
].flat();

/** Any other prop is taken to hold words, unless its type lists its values. */
const PROPS_WITHOUT_WORDS = [
  "className",
  "style",
  "key",
  "id",
  "name",
  "value",
  "href",
  "path",
  "htmlFor",
  "type",
  "role",
  "fields",
  "values",
  "within",
  "accept",
  "returnTo",
  "promptId",
  "dir",
  "url",
  "column",
  "suggest",
  "data-.*",
  "aria-(describedby|labelledby|controls)",
];

const escapeGlob = (path) => path.replace(/[()[\]]/g, "\\$&");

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
      "no-restricted-syntax": ["error", ...LINE_SAVERS],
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
    // The list is of the studio's files whose words are not in messages/ yet. It only gets shorter.
    files: ["{app,components}/**/*.{ts,tsx}"],
    ignores: untranslated.map(escapeGlob),
    plugins: { i18next },
    rules: {
      "i18next/no-literal-string": [
        "error",
        {
          mode: "jsx-only",
          message: "Words for a reader belong in messages/",
          "should-validate-template": true,
          // Signs and figures, lists of class names, and parts of a field's path.
          words: { exclude: [/^\P{Letter}*$/u, /^([a-z:]*-[\w:./-]*( |$))+$/, /^[.[\]][\w.[\]]*$/] },
          "object-properties": { exclude: PROPS_WITHOUT_WORDS },
          "jsx-attributes": { exclude: PROPS_WITHOUT_WORDS },
          callees: { exclude: CALLS_WITHOUT_WORDS },
        },
      ],
      "no-restricted-syntax": ["error", ...LINE_SAVERS, SENTENCE],
      "no-restricted-imports": [
        "error",
        { paths: [{ name: "@/components/ui/words", message: "It writes English only. Use messages/." }] },
      ],
    },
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
