import { spawn } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

const environment = {
  ...process.env,
  NEXT_TELEMETRY_DISABLED: "1",
  CHECKPOINT_DISABLE: "1",
  // Generating the client needs no schema engine, but Prisma downloads one unless this names a file.
  PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
};

/**
 * Runs a program to its end, and exits with its code if it fails. It is stopped if this process is, or exits.
 * @param {string} program
 * @param {string[]} args
 * @param {{ env?: Record<string, string>, shell?: boolean, isProgress?: boolean }} [options]
 *   `isProgress` sends its output to standard error.
 */
export async function run(program, args, { env, shell, isProgress } = {}) {
  const child = spawn(program, args, {
    cwd: root,
    env: { ...environment, ...env },
    shell,
    stdio: [0, isProgress ? 2 : 1, 2],
  });
  const stop = () => child.kill();
  process.on("SIGTERM", stop).on("exit", stop);
  /** @type {number | null} */
  const code = await new Promise((resolve, reject) => child.on("exit", resolve).on("error", reject));
  process.off("SIGTERM", stop).off("exit", stop);
  if (code !== 0) process.exit(code ?? 1);
}

/**
 * Runs a script from node_modules with this Node.
 * @param {string} script
 * @param {string[]} args
 * @param {Parameters<typeof run>[2]} [options]
 */
export const runTool = (script, args, options) =>
  run(process.execPath, [join(root, "node_modules", script), ...args], options);
