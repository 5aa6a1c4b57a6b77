import type { Command } from "commander";
import { DEFAULT_WORKSPACE, operator, scopes } from "@/lib/services/accounts/principal";
import type { EvaluateOptions } from "./commands/evaluate";
import type { StartOptions } from "./commands/start";
import type { LoadServer } from "./http-server";
import { numberFrom } from "./option-values";
import { print, withJson } from "./output";

interface Options {
  json?: boolean;
  replace?: boolean;
  workspace: string;
  scopes?: string;
}

/** The commands that use the database. Each loads its code only when it runs. */
export function addServerCommands(ogive: Command, root: string, loadServer: LoadServer): void {
  const keyCommands = () => import("./commands/keys");
  async function withDatabase(work: (database: { migrated: string[] }) => void | Promise<void>): Promise<void> {
    await (await import("./with-database")).withDatabase(root, work);
  }

  withJson(ogive, "start", "serve Ogive, with an embedded database unless DATABASE_URL is set")
    .option("--dev", "rebuild pages as their source changes")
    .option("--no-worker", "leave jobs to `ogive worker`")
    .option(
      "--workers <count>",
      "serve from this many processes, and restart any that ends",
      numberFrom(1, 256, { whole: true }),
    )
    .action(async (options: StartOptions) =>
      (await import("./commands/start")).start(root, await loadServer(), options),
    );

  withJson(ogive, "worker", "run calibrations and other jobs from the database's queue").action(
    async (options: Options) => (await import("./commands/worker")).work(root, options),
  );

  withJson(ogive, "evaluate", "measure how well the learner model predicts a log of answers")
    .requiredOption("--train <log>", "the learners that the model is fitted to")
    .requiredOption("--test <log>", "the learners that it predicts")
    .option("--predictions <file>", "write the probability for each test row")
    .action(async (options: EvaluateOptions) => (await import("./commands/evaluate")).evaluate(options));

  withJson(ogive, "migrate", "bring the database up to date").action((options: Options) =>
    withDatabase(({ migrated }) => {
      print(
        options,
        { applied: migrated },
        migrated.map((file) => `Applied ${file}`).join("\n") || "The database is up to date.",
      );
    }),
  );

  withJson(ogive, "backup [file]", "write the whole install to one file, even while it serves").action(
    async (file: string | undefined, options: Options) =>
      (await import("./commands/backup")).backUpTo(root, file, options),
  );

  withJson(ogive, "restore <file>", "load a backup, from this or an earlier release")
    .option("--replace", "even if the database has data of its own, which is then lost")
    .action(async (file: string, options: Options) =>
      (await import("./commands/backup")).restoreFrom(root, file, options),
    );

  const keys = ogive.command("keys").description("manage API keys");
  const keyCommand = (usage: string, description: string) =>
    withJson(keys, usage, description).option("--workspace <id>", "the workspace", DEFAULT_WORKSPACE);
  keyCommand("create [name]", "make a key and print it")
    .option("--scopes <list>", `some of ${scopes.join(",")} (default: all)`)
    .action((name: string | undefined, options: Options) =>
      withDatabase(async () => (await keyCommands()).createKey(name ?? "Command line", options)),
    );
  keyCommand("list", "list the keys").action((options: Options) =>
    withDatabase(async () => (await keyCommands()).listKeys(options)),
  );
  keyCommand("revoke <id>", "stop a key from working").action((id: string, options: Options) =>
    withDatabase(async () => (await keyCommands()).revokeKey(id, options)),
  );

  withJson(ogive, "reset-password <email>", "print a link that sets a new password").action(
    (email: string, options: Options) =>
      withDatabase(async () => {
        const { createPasswordReset } = await import("@/lib/services/accounts/password-resets");
        const url = await createPasswordReset(operator, { email });
        print(options, { url }, url);
      }),
  );
}
