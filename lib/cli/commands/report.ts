import { basename } from "node:path";
import { say } from "@/lib/formats/measurement-words";
import { technicalReport } from "@/lib/formats/report";
import { describeConcern } from "@/lib/formats/report/attention";
import { shardThreads } from "@/lib/services/jobs/shard-threads";
import { writeOutput } from "../files";
import { print, printable, progressBar } from "../output";
import { cutsOn } from "../parameter-files";
import { reportedScale, type CutOptions, type ReportedOptions } from "../scale-options";
import { checkEnding } from "../table-files";
import { settingsOf } from "./calibrate-options";
import { loadForChecks, type CheckOptions } from "./load-for-checks";

export interface ReportCommandOptions extends CheckOptions, CutOptions, ReportedOptions {
  title?: string;
  out: string;
}

export async function report(path: string, options: ReportCommandOptions): Promise<void> {
  checkEnding(options.out, ".html", ".htm");
  const reported = reportedScale(options);
  const calibration = await settingsOf({ ...options, priors: true });
  const { data, notes, bank, checks } = loadForChecks(path, options, calibration);
  const show = progressBar("Calibrating");
  const { html, concerns } = await technicalReport(data, {
    ...checks,
    title: options.title ?? basename(path),
    bank,
    calibration,
    reported,
    notes: notes.map((note) => note.replaceAll(path, basename(path))),
    cuts: cutsOn(options, bank, data),
    hooks: { threads: shardThreads(options.threads), onProgress: ({ share }) => show(share) },
  }).finally(() => show(1));
  writeOutput(options.out, html);
  print(options, { path: options.out, attention: concerns }, () =>
    [...concerns.map((own) => `- ${printable(describeConcern(own))}`), say("written", { path: options.out })].join(
      "\n",
    ),
  );
}
