import { expect, test } from "vitest";
import { localPath } from "@/lib/paths";
import { readSettings } from "@/lib/settings";

test("with no settings, Ogive serves loopback on port 3000", () => {
  expect(readSettings({ DATABASE_URL: "" })).toMatchObject({
    host: "127.0.0.1",
    port: 3000,
    publicUrl: "http://127.0.0.1:3000",
    databaseUrl: undefined,
  });
});

test.each([
  [{ OGIVE_HOST: "0.0.0.0", PORT: "80" }, "http://localhost"],
  [{ OGIVE_HOST: "::1" }, "http://[::1]:3000"],
  [{ OGIVE_PUBLIC_URL: "https://Learn.Example.org/" }, "https://learn.example.org"],
])("the public address for %j is %s", (variables, expected) => {
  expect(readSettings(variables).publicUrl).toBe(expected);
});

test.each([
  ["PORT", "eighty"],
  ["OGIVE_API_KEY", "short-secret"],
  ["OGIVE_PUBLIC_URL", "learn.example.org"],
  ["OGIVE_PUBLIC_URL", "https://example.org/learn"],
  ["DATABASE_URL", "mysql://user:secret@localhost/db"],
])("a bad %s is named, and its value is not repeated", (name, value) => {
  expect(() => readSettings({ [name]: value })).toThrow(`${name}: must`);
  expect(() => readSettings({ [name]: value })).not.toThrow("secret");
});

test("only a path on this site is followed after signing in", () => {
  expect(localPath("/learn/default/x?preview=1", "/")).toBe("/learn/default/x?preview=1");
  for (const next of [
    "https://example.org",
    "//example.org",
    "/\\example.org",
    "/\t/example.org",
    "/.//example.org",
    "/a/..//example.org",
    "",
    "javascript:1",
  ]) {
    expect(localPath(next, "/home")).toBe("/home");
  }
});
