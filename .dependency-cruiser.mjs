/** From the top down. A layer may import those after it, and never one before it. */
const layers = [
  "app",
  "components",
  "lib/server",
  "lib/protocols",
  "lib/cli",
  "lib/services",
  "lib/db",
  "lib/formats",
  "lib/catalog",
  "lib/engine",
];

/** The folders of lib/services, from the top down in the same way. Its loose files are below them all. */
const services = [
  "install",
  "worker",
  "learner-state",
  "connections",
  "visitors",
  "reports",
  "gradebook",
  "classes",
  "learners",
  "calibration",
  "imports",
  "drafts",
  "marking",
  "courses",
  "testing",
  "learning",
  "assignments",
  "responses",
  "questions",
  "images",
  "catalogs",
  "jobs",
  "accounts",
].map((name) => `lib/services/${name}`);

const anyOf = (folders) => `^(${folders.join("|")})/`;
const forbid = (name, from, to) => ({ name, severity: "error", from, to });

const inOrder = (name, folders) =>
  folders
    .slice(1)
    .map((folder, at) => forbid(name, { path: anyOf([folder]) }, { path: anyOf(folders.slice(0, at + 1)) }));

export default {
  forbidden: [
    ...inOrder("imports-run-down", layers),
    ...inOrder("services-run-down", services),
    forbid("loose-services-are-below-all", { path: "^lib/services/[^/]+$" }, { path: anyOf(services) }),
    forbid("every-service-folder-is-in-the-order", {}, { path: "^lib/services/[^/]+/", pathNot: anyOf(services) }),
    forbid(
      "one-way-to-the-database",
      { path: "^lib/services/", pathNot: "^lib/services/(install|worker)/" },
      { path: "^lib/db/(pool\\.ts|generated/)|^node_modules/(pg|@types/pg|@prisma)/" },
    ),
    forbid("shared-files-are-below-all", { path: "^lib/[^/]+$" }, { path: anyOf(layers) }),
    forbid("no-cycles", {}, { circular: true }),
    forbid("no-unresolved", {}, { couldNotResolve: true }),
    forbid(
      "only-services-touch-the-database",
      { pathNot: anyOf(["lib/services", "lib/db"]) },
      { path: "^lib/db/|^node_modules/(pg|@types/pg|@prisma)/" },
    ),
    forbid(
      "pure-layers-stay-pure",
      { path: anyOf(["lib/formats", "lib/catalog", "lib/engine"]) },
      { path: "^node_modules/(next|react)/|^lib/(settings|per-process)\\.ts$" },
    ),
    forbid(
      "pure-layers-use-no-node",
      { path: anyOf(["lib/formats", "lib/catalog", "lib/engine"]) },
      { dependencyTypes: ["core"] },
    ),
    forbid(
      "engine-stands-alone",
      { path: "^lib/engine/" },
      { pathNot: "^lib/engine/|^node_modules/(zod|ml-matrix|ts-fsrs)/" },
    ),
    forbid(
      "services-know-no-framework",
      { path: anyOf(["lib/services", "lib/db"]) },
      { path: "^node_modules/(next|react)/" },
    ),
    forbid(
      "direct-routes-do-without-next",
      { path: "^lib/protocols/direct-routes\\.ts$" },
      { path: "^node_modules/next/", reachable: true },
    ),
    forbid(
      "components-take-only-types-from-the-server",
      { path: "^components/" },
      { path: anyOf(["lib/server", "lib/protocols", "lib/services"]), dependencyTypesNot: ["type-only"] },
    ),
  ],
  options: {
    doNotFollow: { path: "node_modules|^lib/db/generated" },
    tsConfig: { fileName: "tsconfig.json" },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "require", "node", "default"] },
  },
};
