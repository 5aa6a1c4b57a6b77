import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { createTranslator } from "use-intl/core";
import { expect, test } from "vitest";
import { failure, OgiveError } from "@/lib/errors";
import { errors } from "@/messages/en/errors";
import { root } from "../support/folders";

const folder = join(root, "messages", "en", "errors");

test("no reason stands in two files", () => {
  const files = readdirSync(folder).filter((name) => name.endsWith(".json"));
  const reasons = files.flatMap((name) => Object.keys(JSON.parse(readFileSync(join(folder, name), "utf8"))));
  expect(reasons.toSorted()).toEqual(Object.keys(errors).sort());
});

test("an error has its kind, its reason, its values and its English", () => {
  const error = failure("not_found", "no_such_catalog", { id: '"{x}"' });
  expect(error).toBeInstanceOf(OgiveError);
  expect(error).toMatchObject({ status: 404, reason: "no_such_catalog", message: 'No catalog has the id "{x}".' });
});

test("each failure gives the values that its words name", () => {
  const lacking = [];
  let calls = 0;
  function visit(node) {
    ts.forEachChild(node, visit);
    if (!ts.isCallExpression(node) || node.expression.getText() !== "failure") return;
    const [, reason, values] = node.arguments;
    const isWrittenOut =
      !values || (ts.isObjectLiteralExpression(values) && !values.properties.some(ts.isSpreadAssignment));
    if (!reason || !ts.isStringLiteral(reason) || !isWrittenOut) return;
    calls++;
    const given = values?.properties.map(({ name }) => name.getText()) ?? [];
    const t = createTranslator({ locale: "en", messages: errors, onError: () => lacking.push(reason.text) });
    t(reason.text, Object.fromEntries(given.map((name) => [name, 2])));
  }
  for (const name of readdirSync(join(root, "lib"), { recursive: true }).filter((file) => file.endsWith(".ts"))) {
    const text = readFileSync(join(root, "lib", name), "utf8");
    if (text.includes("failure(")) visit(ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true));
  }
  expect(calls).toBeGreaterThan(100);
  expect(lacking).toEqual([]);
});
