import { Command } from "commander";
import { isOgiveError } from "@/lib/errors";
import { createPasswordReset } from "@/lib/services/accounts/password-resets";
import { DEFAULT_WORKSPACE, operator, scopes } from "@/lib/services/accounts/principal";
import { createKey, listKeys, revokeKey } from "./commands/keys";
import { start } from "./commands/start";
import { note, print } from "./output";
import { withDatabase } from "./with-database";

interface Options {
  json?: boolean;
  dev?: boolean;
  workspace: string;
  scopes?: string;
}

function program(root: string): Command {
  const ogive = new Command("ogive").description("Adaptive learning and testing");
  const command = (parent: Command, usage: string, description: string) =>
    parent.command(usage).description(description).option("--json", "print one JSON value");

  command(ogive, "start", "serve Ogive, with an embedded database unless DATABASE_URL is set")
    .option("--dev", "rebuild pages as their source changes")
    .action((options: Options) => start(root, options));

  command(ogive, "migrate", "bring the database up to date").action((options: Options) =>
    withDatabase(root, ({ migrated }) => {
      print(
        options,
        { applied: migrated },
        migrated.map((file) => `Applied ${file}`).join("\n") || "The database is up to date.",
      );
    }),
  );

  const keys = ogive.command("keys").description("manage API keys");
  const keyCommand = (usage: string, description: string) =>
    command(keys, usage, description).option("--workspace <id>", "the workspace", DEFAULT_WORKSPACE);
  keyCommand("create [name]", "make a key and print it")
    .option("--scopes <list>", `some of ${scopes.join(",")} (default: all)`)
    .action((name: string | undefined, options: Options) =>
      withDatabase(root, () => createKey(name ?? "Command line", options)),
    );
  keyCommand("list", "list the keys").action((options: Options) => withDatabase(root, () => listKeys(options)));
  keyCommand("revoke <id>", "stop a key from working").action((id: string, options: Options) =>
    withDatabase(root, () => revokeKey(id, options)),
  );

  command(ogive, "reset-password <email>", "print a link that sets a new password").action(
    (email: string, options: Options) =>
      withDatabase(root, async () => {
        const url = await createPasswordReset(operator, { email });
        print(options, { url }, url);
      }),
  );
  return ogive;
}

/** Runs the command line and returns its exit code. `root` is the folder of the package. */
export async function main(root: string, args: readonly string[]): Promise<number> {
  try {
    await program(root).parseAsync(args, { from: "user" });
    return 0;
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    note(`ogive: ${message}`);
    if (!isOgiveError(error) && process.env.OGIVE_DEBUG) console.error(error);
    return 1;
  }
}
