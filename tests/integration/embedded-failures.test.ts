/* Only Windows gives exit codes this large, so the end of Postgres's programs is simulated. */
import { EventEmitter } from "node:events";
import { expect, onTestFinished, test, vi } from "vitest";
import { startEmbeddedPostgres } from "@/lib/db/embedded";
import { scratchFolder } from "../support/folders";

const simulated = vi.hoisted(() => ({ exitCode: 0 }));
vi.mock("node:child_process", async (original) => ({
  ...(await original()),
  spawn() {
    const child = new EventEmitter();
    setImmediate(() => child.emit("exit", simulated.exitCode));
    return child;
  },
}));

function startEndingWith(exitCode) {
  const folder = scratchFolder();
  onTestFinished(folder.remove);
  simulated.exitCode = exitCode;
  return startEmbeddedPostgres(folder.path);
}

test.each([3221225781, -1073741515])(
  "Windows' code %i for a missing DLL names the Visual C++ runtime",
  async (code) => {
    await expect(startEndingWith(code)).rejects.toMatchObject({
      reason: "postgres_needs_visual_cpp",
      message: expect.stringMatching(/initdb needs \(status 0xC0000135\).*Visual C\+\+ Redistributable/),
    });
  },
);

test.each([1, null])("any other failure (%s) points to the log", async (code) => {
  await expect(startEndingWith(code)).rejects.toMatchObject({
    reason: "postgres_failed",
    message: expect.stringMatching(/^The embedded Postgres failed \(initdb\)\. The end of .*postgres\.log/),
  });
});
