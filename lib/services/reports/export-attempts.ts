import { writeTable, type Cell } from "@/lib/formats/write-table";
import type { Principal } from "../accounts/principal";
import type { TestAddress } from "../testing/find-test";
import type { ReportedScore } from "../testing/results";
import { attemptReportsOf, openReportedTest, type AttemptReport } from "./attempt-reports";

type Row = [string, Cell][];

function scoreCells({ name, score, error, theta, se, level, flag }: ReportedScore, prefix = ""): Row {
  const cells: Row = [
    ["score", score],
    ["error", error],
    ["theta", theta],
    ["se", se],
    ["level", level?.label],
    ["flag", flag],
  ];
  return cells.flatMap(([column, value]) => (value === undefined ? [] : [[`${prefix}${name} ${column}`, value]]));
}

const who = ({ id, userId, name, email }: AttemptReport): Row => [
  ["attempt", id],
  ["user_id", userId],
  ["name", name],
  ["email", email],
];

const layouts = {
  /** One row an attempt. */
  results: (attempt: AttemptReport): Row[] => [
    [
      ...who(attempt),
      ["started", attempt.startedAt.toISOString()],
      ["finished", attempt.finishedAt?.toISOString()],
      ["stopped_by", attempt.stopped.join(" ")],
      ["items", attempt.steps.length],
      ...(attempt.report?.scores.flatMap((score) => scoreCells(score)) ?? []),
      ...(attempt.report?.subscores.flatMap((score) => scoreCells(score, "subscore ")) ?? []),
      ...attempt.background.map(({ id, answer }): [string, Cell] => [`background ${id}`, answer]),
    ],
  ],
  /** One row an answer. */
  answers: (attempt: AttemptReport): Row[] =>
    attempt.steps.map((step, at) => [
      ...who(attempt),
      ...Object.entries({
        position: at + 1,
        item_id: step.itemId,
        response: step.response,
        score: step.score,
        seconds: step.seconds,
      }),
      ...Object.entries({ seed: Number(step.isSeed), timed_out: Number(step.timedOut) }),
      ...attempt.scaleNames.flatMap((name, k): Row => [
        [`${name} theta`, step.theta[k]],
        [`${name} se`, step.se[k]],
      ]),
    ]),
};

export type ExportLayout = keyof typeof layouts;

/** A test's attempts as CSV, oldest first. */
export async function exportAttempts(
  principal: Principal,
  address: TestAddress,
  layout: ExportLayout,
): Promise<string> {
  const attempts = await attemptReportsOf(await openReportedTest(principal, address));
  const rows = attempts
    .reverse()
    .flatMap(layouts[layout])
    .map((row) => new Map(row));
  const header = [...new Set(["attempt", ...rows.flatMap((row) => [...row.keys()])])];
  return writeTable(
    header,
    rows.map((row) => header.map((column) => row.get(column))),
    { forSpreadsheet: true },
  );
}
