import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { operator, scopes, stranger } from "@/lib/services/accounts/principal";
import { may } from "@/lib/services/accounts/rights";
import { root } from "../support/folders";

const person = (id, role = undefined, more = {}) => ({
  kind: "person",
  id,
  roles: new Map(role ? [["school", role]] : [["elsewhere", "owner"]]),
  ...more,
});

/** The course that someone edits and the class that they teach. They are worth nothing to one who has left the staff. */
const ties = (id) => ({
  editedCourses: [{ workspaceId: "school", catalogId: id }],
  taughtClasses: [{ workspaceId: "school", classId: id }],
});

const principals = {
  owner: person("o", "owner"),
  author: person("a", "author"),
  teacher: person("t", "teacher", ties("other")),
  theirs: person("e", "teacher", ties("c")),
  learner: person("l", "learner", ties("c")),
  outsider: person("x"),
  linked: person("k", undefined, { linkedCourses: [{ workspaceId: "school", catalogId: "c" }] }),
  key: { kind: "key", workspaceId: "school", scopes },
  readingKey: { kind: "key", workspaceId: "school", scopes: ["catalogs:read"] },
  foreignKey: { kind: "key", workspaceId: "elsewhere", scopes },
  app: { kind: "app", learner: { personId: "l" } },
  stranger,
};

test.each(
  Object.entries({
    "catalogs:read": "owner author teacher theirs key readingKey",
    "catalogs:create": "owner author teacher theirs key",
    "catalogs:write": "owner author theirs key",
    "editors:write": "owner author theirs",
    "learning:write": "key",
    "state:read": "owner author teacher theirs key",
    "learners:see_all": "owner author key",
    "marks:write": "owner author teacher theirs key",
    "learners:erase": "owner key",
    "history:import": "owner author key",
    "classes:create": "owner author teacher theirs key",
    "classes:read": "owner theirs key",
    "classes:write": "owner theirs key",
    manage: "owner",
    "course:take": "owner author teacher theirs learner linked",
    "course:preview": "owner author teacher theirs",
    "work:continue": "learner",
  }),
)("%s is for: %s", (action, expected) => {
  const resource = { workspaceId: "school", catalogId: "c", classId: "c", isPublic: false, userId: "l" };
  const allowed = Object.keys(principals).filter((name) => may(principals[name], action, resource));
  expect(allowed.join(" ")).toBe(expected);
  expect(may(operator, action, resource)).toBe(true);
});

const sourcesIn = (folder) =>
  readdirSync(join(root, folder), { recursive: true })
    .filter((name) => /\.tsx?$/.test(name))
    .map((name) => join(folder, name).replaceAll("\\", "/"));

const parse = (path) => ts.createSourceFile(path, readFileSync(join(root, path), "utf8"), ts.ScriptTarget.Latest, true);

/** The exported functions of a service file that wait for something, and take nobody whose rights they could check. */
function withoutPrincipal(path) {
  const exported = parse(path).statements.filter((node) =>
    node.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword),
  );
  const functions = exported.flatMap((node) =>
    ts.isVariableStatement(node)
      ? node.declarationList.declarations.map(({ name, initializer }) => [name.getText(), initializer])
      : [[node.name?.text, node]],
  );
  const isAsync = (node) => /^(export )?async /.test(node.getText()) || /^Promise</.test(node.type?.getText() ?? "");
  const takesPrincipal = (node) =>
    /\b(Principal|Visitor|Bearer|Person|ApiClient)\b/.test(node.parameters[0]?.getText() ?? "");
  return functions
    .filter(([, node]) => node?.parameters && isAsync(node) && !takesPrincipal(node))
    .map(([name]) => name);
}

const OPEN_TO_ALL = [
  // They find out who is asking.
  ["identifyApiKey", "identifyBearer", "identifyClientPair", "identifyKeyId", "identifyVisitor"],
  ["signIn", "signOut", "signUp", "renewSignIn", "exchangeToken", "limitFailures"],
  ["signInToClass"],
  // A secret is the proof.
  ["readJoinableClass", "joinAsNewPupil"],
  ["openRequest", "readRequest", "declineRequest", "readInvitation", "readLinkedCourse", "findImage"],
  ["readPasswordReset", "resetPassword", "kioskEntranceOf"],
  // They give the caller nothing that is anybody's.
  ["attemptAfter", "reportAfter", "inTurns", "isHealthy", "isSetUp", "secretFor", "storedLearnerId"],
].flat();

test("pages and protocols call no service that cannot check rights, but for those that are open to all", () => {
  const called = new Set();
  for (const path of [...sourcesIn("app"), ...sourcesIn("lib/protocols")]) {
    for (const { moduleSpecifier, importClause } of parse(path).statements.filter(ts.isImportDeclaration)) {
      if (!moduleSpecifier.text.startsWith("@/lib/services/") || importClause.isTypeOnly) continue;
      const unchecked = withoutPrincipal(`${moduleSpecifier.text.slice(2)}.ts`);
      for (const { name } of importClause.namedBindings.elements)
        if (unchecked.includes(name.text)) called.add(name.text);
    }
  }
  expect([...called].sort()).toEqual(OPEN_TO_ALL.toSorted());
});
