import { existsSync } from "node:fs";
import type { RequestListener, Server } from "node:http";
import { join } from "node:path";
import { format } from "node:util";
import { OgiveError } from "@/lib/errors";
import { log, logFault } from "@/lib/log";
import { settings } from "@/lib/settings";

export function requireBuild(packageRoot: string): void {
  if (!existsSync(join(packageRoot, ".next", "BUILD_ID")))
    throw new OgiveError("unavailable", "The pages have not been built. Run `npm run build`, or use `npm start`.");
}

/** Next writes to the console, but standard output is kept for the command's result. */
function captureConsole(isDev: boolean): void {
  if (isDev) console.log = console.info = console.error;
  else {
    console.log = console.info = (...parts: unknown[]) => log().debug(format(...parts));
    console.warn = (...parts: unknown[]) => log().warn(format(...parts));
    console.error = (...parts: unknown[]) => logFault(parts.find((part) => part instanceof Error) ?? format(...parts));
  }
}

export async function startNext(dir: string, dev: boolean, httpServer: Server): Promise<RequestListener> {
  if (!dev) requireBuild(dir);
  captureConsole(dev);
  const { default: next } = await import("next");
  const { host: hostname, port } = settings();
  const app = next({ dev, dir, hostname, port, httpServer, webpack: true });
  await app.prepare();
  const handle = app.getRequestHandler();
  return (request, response) => void handle(request, response);
}
