import type { HttpServer } from "@/lib/cli/http-server";
import { WebServer } from "./web-server";

export { gatherMetrics } from "./metrics";
export { requireBuild } from "./pages";

export const createHttpServer = (packageRoot: string): HttpServer => new WebServer(packageRoot);
