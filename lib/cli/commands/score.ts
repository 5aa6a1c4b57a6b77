import type { Method } from "@/lib/engine/scoring/options";
import type { Attempt } from "@/lib/engine/testing/attempt";
import { responsesOn } from "@/lib/engine/testing/measure";
import { reportingScale, resultOf, type ScaleResult } from "@/lib/engine/testing/result";
import type { Test } from "@/lib/engine/testing/test";
import { failure } from "@/lib/errors";
import { respondentsOf, type Respondent } from "@/lib/formats/read-responses";
import { loadBank, loadDesign, loadResponses, testFrom } from "../test-files";
import { decimals, oneOrMany, print, table } from "../output";
import { plainEapRows } from "./plain-eap";

export interface ScoreOptions {
  method?: Method[];
  scaling?: number;
  range?: [number, number];
  design?: string;
  table?: boolean;
  curves?: boolean;
  json?: boolean;
}

const CURVE_POINTS = Array.from({ length: 17 }, (_, at) => -4 + at / 2);

function soleScale(test: Test, option: string) {
  const [scale] = test.scales;
  if (!scale || test.scales.length > 1) throw failure("bad_request", "option_needs_one_scale", { option });
  return scale;
}

function printScoreTable(test: Test, options: ScoreOptions): void {
  const [method] = test.methods.final;
  if (method !== "EAP.SUM" && method !== "INV.TCC") throw failure("bad_request", "score_table_method");
  const { pool, models } = soleScale(test, "--table");
  const rows = test.scorer
    .table(
      method,
      pool.flatMap(({ index }) => models[index] ?? []),
    )
    .map((row, sum_score) => ({ sum_score, ...row }));
  print(options, { method, table: rows }, () =>
    table(
      ["Sum score", "Theta", "SE", "Flag"],
      rows.map(({ sum_score, theta, se, flag }) => [String(sum_score), decimals(theta), decimals(se), flag ?? ""]),
    ),
  );
}

function scoreRow(test: Test, { id, scores }: Respondent, options: ScoreOptions) {
  const answers = [...scores].map(([itemId, score]) => ({ itemId, score, theta: [], se: [] }));
  const attempt: Attempt = { seed: "", start: { theta: [], se: [] }, answers };
  const { scales, subscores } = resultOf(test, attempt);
  const { mean, sd } = reportingScale(test.design);
  const each = <T>(of: (scale: ScaleResult) => T) => oneOrMany(scales.map(of));
  const curve =
    options.curves &&
    test.scorer.curve(
      responsesOn(test, soleScale(test, "--curves"), answers),
      test.methods.final[0] ?? "ML",
      CURVE_POINTS,
    );
  return {
    id,
    theta: each(({ theta }) => theta),
    se: each(({ se }) => se),
    score: each(({ theta }) => mean + sd * theta),
    answered: answers.length,
    method: each(({ method }) => method),
    flag: each(({ flag }) => flag ?? null),
    level: test.design.report?.cuts && each(({ classification }) => classification?.label ?? null),
    subscores: test.design.report?.subscores && subscores.map(({ id: part, theta, se }) => ({ id: part, theta, se })),
    log_likelihood: curve || undefined,
  };
}

export function score(bankPath: string, responsesPath: string | undefined, options: ScoreOptions): void {
  const { estimate, scales, report } = loadDesign(options.design);
  const given = {
    ...estimate,
    range: options.range ?? estimate?.range,
    ...(options.method && { method: options.method, final: options.method }),
  };
  const bank = loadBank(bankPath, options.scaling);
  const test = testFrom(bank, {
    form: { type: "fixed" },
    estimate: given,
    scales,
    report,
  });
  if (options.table) {
    printScoreTable(test, options);
    return;
  }
  if (responsesPath === undefined) throw failure("bad_request", "responses_not_named");

  const answers = loadResponses(responsesPath, test);
  const isPlainEap =
    !options.design &&
    !options.curves &&
    test.methods.final.join() === "EAP" &&
    test.items.every(({ model, byScale }) => model && !byScale);
  const scores = isPlainEap
    ? plainEapRows(bank, answers, reportingScale(test.design))
    : respondentsOf(answers).map((respondent) => scoreRow(test, respondent, options));
  const numbers = (values: number | number[] | undefined) =>
    [values ?? []]
      .flat()
      .map((value) => decimals(value))
      .join(" ");
  const words = (values: unknown) => [values].flat().filter(Boolean).join(" ");
  const curveHeader = options.curves ? CURVE_POINTS.map((theta) => `logL(${theta})`) : [];
  print(options, { scores, curve_theta: options.curves ? CURVE_POINTS : undefined }, () =>
    table(
      [
        "Id",
        "Theta",
        "SE",
        report?.scale && report.scale.type !== "T" ? "Score" : "T score",
        "Answered",
        "Notes",
        ...curveHeader,
      ],
      scores.map((row) => [
        row.id,
        numbers(row.theta),
        numbers(row.se),
        numbers(row.score),
        String(row.answered),
        words(["level" in row && row.level, row.flag].flat()),
        ...(("log_likelihood" in row && row.log_likelihood) || []).map(numbers),
      ]),
    ),
  );
}
