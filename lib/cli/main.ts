import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { isOgiveError } from "@/lib/errors";
import { addCalibrationCommands } from "./calibration-commands";
import { addFileCommands } from "./file-commands";
import type { LoadServer } from "./http-server";
import { addImportCommands } from "./import-commands";
import { note } from "./output";
import { addProgrammeCommands } from "./programme-commands";
import { addServerCommands } from "./server-commands";

function program(root: string, loadServer: LoadServer): Command {
  const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8")) as { version: string };
  const ogive = new Command("ogive").description("Adaptive learning and testing").version(version);
  addServerCommands(ogive, root, loadServer);
  addImportCommands(ogive, root);
  addFileCommands(ogive);
  addCalibrationCommands(ogive);
  addProgrammeCommands(ogive);
  return ogive;
}

/** Runs the command line and returns its exit code. `root` is the folder of the package. */
export async function main(root: string, args: readonly string[], loadServer: LoadServer): Promise<number> {
  // A reader such as `head` may close the pipe early, which is no fault.
  process.stdout.on("error", () => undefined);
  try {
    await program(root, loadServer).parseAsync(args, { from: "user" });
    return 0;
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    note(`ogive: ${message}`);
    if (!isOgiveError(error) && process.env.OGIVE_DEBUG) console.error(error);
    return 1;
  }
}
