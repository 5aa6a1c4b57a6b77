import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parse, TYPE } from "@formatjs/icu-messageformat-parser";
import { describe, expect, test } from "vitest";
import { failure, problem } from "@/lib/errors";
import { bestMatch, chooseLocale, translateError } from "@/lib/locales";
import { catalogues } from "@/messages";

const flatten = (group, prefix = "") =>
  Object.entries(group).flatMap(([name, value]) =>
    typeof value === "string" ? [[prefix + name, value]] : flatten(value, `${prefix}${name}.`),
  );
const english = new Map(flatten(catalogues.en));

const filesIn = (folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
const sources = new Map(
  ["app", "components", "lib"]
    .flatMap(filesIn)
    .filter((path) => /\.tsx?$/.test(path) && !path.includes("generated"))
    .map((path) => [path, readFileSync(path, "utf8")]),
);
const captures = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);
const namespacesIn = (text) => captures(text, /(?:Translations\("|namespace: "|messages\/en\/)([\w.]+?)(?:\.json)?"/g);

/** The values and tags that a message needs. */
function namesIn(elements) {
  return elements.flatMap(({ type, value, options = {}, children = [] }) => {
    if (type === TYPE.literal || type === TYPE.pound) return [];
    return [value, ...namesIn(children), ...Object.values(options).flatMap((option) => namesIn(option.value))];
  });
}

describe.each(Object.entries(catalogues))("the catalogue for %s", (locale, catalogue) => {
  const messages = flatten(catalogue);

  test("has the keys of the English one", () => {
    expect(messages.map(([key]) => key).sort()).toEqual([...english.keys()].sort());
  });

  test("is ICU, and needs only the values that the English needs", () => {
    for (const [key, message] of messages) {
      expect(() => parse(message), key).not.toThrow();
      expect(namesIn(parse(english.get(key))), key).toEqual(expect.arrayContaining(namesIn(parse(message))));
    }
  });

  test("holds all that the files of its folder do, so none is left out or hidden by another", () => {
    const inFiles = filesIn(`messages/${locale}`)
      .filter((path) => path.endsWith(".json"))
      .flatMap((path) => flatten(JSON.parse(readFileSync(path, "utf8"))));
    const sorted = (entries) => entries.map(([key, message]) => `${key.split(".").at(-1)}: ${message}`).sort();
    expect(sorted(messages)).toEqual(sorted(inFiles));
  });
});

test("every message is used", () => {
  const named = new Set();
  const prefixes = [];
  const words = new Set();
  for (const [path, text] of sources) {
    // Below the pages, a translator is made in one file and called in others.
    const namespaces = path.startsWith("lib/") ? Object.keys(catalogues.en) : namespacesIn(text);
    const starts = ["", ...namespaces.map((namespace) => `${namespace}.`)];
    for (const start of starts) {
      for (const literal of captures(text, /"([\w.-]+)"/g)) named.add(start + literal);
      for (const head of captures(text, /`([\w.]+[._])\$\{/g)) prefixes.push(start + head);
      if (/\bt(\.rich)?\([a-z]/.test(text) && start && !path.startsWith("lib/")) prefixes.push(start);
    }
    // A code is written as a string, as a key of a table, or as the name of a question type's folder.
    for (const word of captures(text, /(?:"|\b(?=[\w-]+\??:))([\w-]+)/g)) words.add(word);
  }
  const isPickedByCode = (key) =>
    prefixes.some((prefix) => key.startsWith(prefix) && words.has(key.slice(prefix.length).split(".")[0]));
  expect([...english.keys()].filter((key) => !named.has(key) && !isPickedByCode(key))).toEqual([]);
});

// The type check finds these too, and also a code without a message.
test("every message that a page names exists", () => {
  for (const [path, text] of sources) {
    const starts = ["", ...namespacesIn(text).map((namespace) => `${namespace}.`)];
    const missing = captures(text, /\b(?:t|t\.rich|titled)\(\s*"([\w.]+)"/g).filter(
      (key) => starts.length > 1 && !starts.some((start) => english.has(start + key)),
    );
    expect(missing, path).toEqual([]);
  }
});

describe("the browser", () => {
  function importsOf(path) {
    return captures(sources.get(path), /^(?:import|export) (?!type )[^;]*?from "((?:@\/|\.)[^"]*)"/gm)
      .concat(captures(sources.get(path), /\bimport\("((?:@\/|\.)[^"]*)"\)/g))
      .map((name) => (name.startsWith("@/") ? name.slice(2) : join(dirname(path), name)))
      .flatMap((base) => [".ts", ".tsx", "/index.ts", "/index.tsx"].map((end) => base + end))
      .filter((found) => sources.has(found) && !found.startsWith("lib/"));
  }

  /** The areas that a file and what it imports use in the browser, and those that they send there. */
  function areasOf(entry) {
    const found = { used: new Set(), sent: new Set() };
    const seen = new Set();
    function walk(path, isBelowClient) {
      const text = sources.get(path);
      const isClient = isBelowClient || text.startsWith('"use client"');
      if (seen.has(`${path} ${isClient}`) || text.startsWith('"use server"')) return;
      seen.add(`${path} ${isClient}`);
      if (isClient) for (const namespace of namespacesIn(text)) found.used.add(namespace.split(".")[0]);
      for (const list of captures(text, /<SendMessages areas=\{(\[[^\]]*\])/g))
        for (const area of captures(list, /"(\w+)"/g)) found.sent.add(area);
      for (const next of importsOf(path)) walk(next, isClient);
    }
    walk(entry, false);
    return found;
  }

  const layoutsAbove = (path) =>
    path === "." ? [] : [join(path, "layout.tsx"), ...layoutsAbove(dirname(path))].filter((one) => sources.has(one));

  test("is sent the areas that a page's client components use, and by a page no others", () => {
    const entries = [...sources.keys()].filter((path) => /^app\/.*(page|layout|error|not-found)\.tsx$/.test(path));
    expect(entries.length).toBeGreaterThan(30);
    for (const path of entries) {
      const { used, sent } = areasOf(path);
      const available = [...sent, ...layoutsAbove(dirname(path)).flatMap((layout) => [...areasOf(layout).sent])];
      expect
        .soft(
          [...used].filter((area) => !available.includes(area)),
          `not sent to ${path}`,
        )
        .toEqual([]);
      if (path.endsWith("page.tsx"))
        expect
          .soft(
            [...sent].filter((area) => !used.has(area)),
            `unused by ${path}`,
          )
          .toEqual([]);
    }
  });
});

test.each([
  ["de-CH, fr;q=0.9", "de"],
  ["fr;q=0.5, de;q=0.8", "de"],
  ["ja, PT-br;q=0.3", "pt-BR"],
  ["pt-AO", "pt"],
  ["de;q=0, fr ; q=0.1", "fr"],
  ["ja, *;q=0.1", undefined],
  [";;,q=,de;q=lots", undefined],
  ["", undefined],
])("Accept-Language %j gets %s", (header, expected) => {
  expect(bestMatch(header, ["en", "de", "fr", "pt", "pt-BR"])).toBe(expected);
});

test("a language that is not offered gets English", () => {
  expect(chooseLocale(new Headers({ "accept-language": "tlh" }))).toBe("en");
  expect(chooseLocale(new Headers())).toBe("en");
});

test("an error's words for a page come from its codes, whatever its message says", () => {
  const problems = [{ ...problem("name", "too_long", { limit: 9 }), message: "other words" }];
  const error = failure("unavailable", "server_starting", {}, { problems, retryAfterSeconds: 2 });
  error.message = "other words";
  expect(translateError(error, "en")).toMatchObject({
    status: 503,
    reason: "server_starting",
    retryAfterSeconds: 2,
    message: "Ogive is starting.",
    problems: [{ path: "name", message: "must have at most 9 characters" }],
  });
});
