import { basename } from "node:path";
import type { Remark } from "@/lib/formats/import/collect";
import { isLog, readLog } from "@/lib/formats/read-log";
import { operator } from "@/lib/services/accounts/principal";
import type { MatchReport } from "@/lib/services/imports/describe-match";
import { importQuestions } from "@/lib/services/imports/import-questions";
import { importOptionsSchema } from "@/lib/services/imports/plan-import";
import { recordLog } from "@/lib/services/learning/import-log";
import { courseForLog } from "@/lib/services/learning/place-log";
import { parseInput, quote } from "@/lib/validation";
import { readInput } from "../files";
import { print, table } from "../output";
import {
  doubtsOf,
  noteWarnings,
  nothingImported,
  problemTable,
  readOptionsOf,
  type ReadFlags,
} from "../question-files";
import { withDatabase } from "../with-database";

export interface ImportCommandOptions extends ReadFlags {
  workspace: string;
  course?: string;
  name?: string;
  public?: boolean;
  removeMissing?: boolean;
  dryRun?: boolean;
  same?: string[];
  new?: string[];
}

function describeDoubt({ id, where, isSame, inFile, inCourse }: MatchReport): Remark {
  const taken = isSame ? "for a new wording of" : "for another question than";
  const otherwise = `${isSame ? "--new" : "--same"} ${id}`;
  return {
    where,
    message: `${quote(inFile.text)} is taken ${taken} the course's ${quote(inCourse.text)}; if that is wrong, give ${otherwise}`,
  };
}

async function importQuestionFile(
  file: { name: string; bytes: Uint8Array },
  flags: ImportCommandOptions,
): Promise<void> {
  const { course: catalogId, name, removeMissing, dryRun } = flags;
  const choices = new Map([
    ...(flags.same ?? []).map((id) => [id, "same"] as const),
    ...(flags.new ?? []).map((id) => [id, "new"] as const),
  ]);
  const given = {
    ...readOptionsOf(flags),
    course: catalogId,
    name,
    public: flags.public,
    remove_missing: removeMissing,
    matches: Object.fromEntries(choices),
    publish: !dryRun,
  };
  const report = await importQuestions(
    operator,
    flags.workspace,
    file,
    parseInput(importOptionsSchema, given, "The command"),
  );
  const { format, course, problems, entries } = report;
  const doubts = doubtsOf(report, flags);
  if (!course) throw nothingImported(file.name, report, doubts);
  const open = (course.matches ?? []).filter(({ id }) => !choices.has(id)).map(describeDoubt);
  const warnings = [...doubts, ...open, ...report.warnings];
  if (course.similar)
    warnings.push({
      where: "",
      message: `${quote(course.similar.name)} has most of these questions; to update it instead, give --course ${course.similar.catalogId}`,
    });
  noteWarnings(warnings);

  const changes = entries.flatMap(({ change, item, fields }) =>
    change === "unchanged" ? [] : { item_id: item.item_id, change, fields },
  );
  const counts = Object.entries(course.changes)
    .map(([change, count]) => `${count} ${change}`)
    .join(", ");
  const outcome = dryRun ? "Nothing was changed" : `Version ${course.version ?? 0} of ${course.catalogId} is published`;
  print(
    flags,
    {
      format,
      catalog_id: course.catalogId,
      version: course.version ?? null,
      ...course.changes,
      changes,
      problems,
      warnings,
    },
    () =>
      [
        ...(course.replaces && changes.length > 0
          ? [
              table(
                ["Id", "Change", "Fields"],
                changes.map(({ item_id, change, fields }) => [item_id, change, fields.join(", ")]),
              ),
            ]
          : []),
        ...problemTable(problems),
        `${outcome}: ${counts}, ${problems.length} not imported.`,
      ]
        .join("\n")
        .trimStart(),
  );
}

async function importLogFile({ name, bytes }: { name: string; bytes: Uint8Array }, flags: ImportCommandOptions) {
  const log = readLog(bytes, name);
  if (flags.dryRun) {
    print(
      flags,
      { format: "log", events: log.length },
      `Nothing was changed: ${log.length} rows of answers were read.`,
    );
    return;
  }
  const catalog = await courseForLog(operator, flags.workspace, log, { catalogId: flags.course, name: flags.name });
  const { learners, events, undated } = await recordLog(catalog, log, name);
  const summary = `Added ${events} rows of ${learners} learners to ${catalog.catalogId}.`;
  print(flags, { format: "log", catalog_id: catalog.catalogId, learners, events, undated }, summary);
}

export async function importFile(root: string, path: string, flags: ImportCommandOptions): Promise<void> {
  const file = { name: basename(path), bytes: readInput(path) };
  await withDatabase(root, () => (isLog(file.bytes) ? importLogFile : importQuestionFile)(file, flags));
}
