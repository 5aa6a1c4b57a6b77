/* `npm run dev`. Next rebuilds the pages as they change; this restarts the server when what runs outside Next does. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { buildCommand, watchCommand } from "./prepare.mjs";
import { root } from "./tools.mjs";

/** @param {string[]} args for `ogive start` */
export async function develop(args) {
  /** Its channel ends the server with this process, on every system and however this one ends. */
  function startServer() {
    const command = [join(root, "bin", "ogive.mjs"), "start", "--dev", ...args];
    const child = spawn(process.execPath, command, { stdio: ["inherit", "inherit", "inherit", "ipc"] });
    const ended = once(child, "exit");
    return {
      ended: ended.then(() => child.exitCode ?? 1),
      stop() {
        if (child.connected) child.disconnect();
      },
    };
  }

  await buildCommand();
  let server = startServer();
  const asked = { restart: false, stop: false };
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.on(signal, () => {
      asked.stop = true;
      server.stop();
    });
  }
  await watchCommand(() => {
    asked.restart = true;
    server.stop();
  });

  for (;;) {
    const code = await server.ended;
    const isRestart = asked.restart;
    while (asked.restart) {
      asked.restart = false;
      await buildCommand();
    }
    if (asked.stop || !isRestart) process.exit(code);
    server = startServer();
  }
}
