import { once } from "node:events";
import { connect } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

/** Waits until a child process listens on a loopback port, or throws what it printed. */
export async function waitForPort(port, child) {
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  for (let tries = 0; tries < 600 && child.exitCode === null; tries++) {
    const socket = connect(port, "127.0.0.1");
    const isOpen = await once(socket, "connect").then(
      () => true,
      () => false,
    );
    socket.destroy();
    if (isOpen) return;
    await sleep(100);
  }
  child.kill();
  throw new Error(`${child.spawnargs.join(" ")} did not start:\n${output}`);
}
