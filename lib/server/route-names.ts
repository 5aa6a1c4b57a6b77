import { readFileSync } from "node:fs";
import { join } from "node:path";

export const METRICS_PATH = "/api/metrics";
/** Does nothing, by the path that the answer routes take. `/api/ping` does the same through Next's router. */
export const EMPTY_PATH = "/api/ping/direct";

type Listed = { page: string; regex: string }[];

/** Names a path by the built route that serves it, such as `/invite/[token]`, which keeps ids and secrets out of logs. */
export function routeNamer(packageRoot: string, isDev: boolean): (path: string) => string {
  const manifest = isDev ? "{}" : readFileSync(join(packageRoot, ".next", "routes-manifest.json"), "utf8");
  const { staticRoutes = [], dynamicRoutes = [] } = JSON.parse(manifest) as Record<string, Listed | undefined>;
  const fixed = new Set([METRICS_PATH, EMPTY_PATH, ...staticRoutes.map(({ page }) => page)]);
  const patterns = dynamicRoutes.map(({ page, regex }) => ({ page, pattern: new RegExp(regex) }));
  return (path) => {
    if (fixed.has(path) || /^\/(learn|action)api\/(items|state|auth|join)$/.test(path)) return path;
    if (path.startsWith("/_next/")) return "/_next";
    return patterns.find(({ pattern }) => pattern.test(path))?.page ?? "other";
  };
}
