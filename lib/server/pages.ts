import { existsSync, readFileSync } from "node:fs";
import type { RequestListener, Server } from "node:http";
import { join } from "node:path";
import { format } from "node:util";
import { failure } from "@/lib/errors";
import { log, logFault } from "@/lib/log";
import { settings } from "@/lib/settings";

export function requireBuild(packageRoot: string): void {
  if (!existsSync(join(packageRoot, ".next", "BUILD_ID"))) throw failure("unavailable", "pages_not_built");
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

/**
 * Has Next take the configuration that its build wrote down, as its own standalone server does. Otherwise it would load a
 * compiler for next.config.ts at each start, and an installed package need have neither.
 */
function adoptBuiltConfig(packageRoot: string): void {
  const manifest = readFileSync(join(packageRoot, ".next", "required-server-files.json"), "utf8");
  const { config } = JSON.parse(manifest) as { config: object };
  process.env.__NEXT_PRIVATE_STANDALONE_CONFIG = JSON.stringify(config);
}

export async function startNext(dir: string, dev: boolean, httpServer: Server): Promise<RequestListener> {
  if (!dev) {
    requireBuild(dir);
    adoptBuiltConfig(dir);
  }
  captureConsole(dev);
  const { default: next } = await import("next");
  const { host: hostname, port } = settings();
  const app = next({ dev, dir, hostname, port, httpServer, webpack: true });
  await app.prepare();
  const handle = app.getRequestHandler();
  return (request, response) => void handle(request, response);
}
