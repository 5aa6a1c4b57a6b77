import { personId } from "@/lib/engine/calibration/response-data";
import { answersIn } from "@/lib/engine/scales/score-people";
import { responsesOn } from "@/lib/engine/testing/measure";
import { reportingScale, type ScaleResult } from "@/lib/engine/testing/result";
import { failure } from "@/lib/errors";
import { say } from "@/lib/formats/measurement-words";
import { decimals, oneOrMany, print, table } from "../output";
import { describePrior, inRowOrder, scoreGroups, type ScoredGroup } from "../scoring";
import { checkEnding, writeRecords } from "../table-files";
import { loadBank, loadResponses } from "../test-files";
import { scoringDesign, type ScoreOptions } from "./score-options";
import { printScoreTable, soleScale } from "./score-table";

const CURVE_POINTS = Array.from({ length: 17 }, (_, at) => -4 + at / 2);

function rowsOf({ test, data, results }: ScoredGroup, options: ScoreOptions, prior: string | undefined) {
  const { mean, sd } = reportingScale(test.design);
  const answersOf = answersIn(test, data);
  const curveOf = (person: number) =>
    test.scorer.curve(
      responsesOn(test, soleScale(test, "--curves"), answersOf(person)),
      test.methods.final[0] ?? "ML",
      CURVE_POINTS,
    );
  return results.map(({ scales, subscores }, person) => {
    const each = <T>(of: (scale: ScaleResult) => T) => oneOrMany(scales.map(of));
    return {
      id: personId(data, person),
      group: data.groups?.names[data.groups.ofPerson[person] ?? 0] ?? prior,
      theta: each(({ theta }) => theta),
      se: each(({ se }) => se),
      score: each(({ theta }) => mean + sd * theta),
      answered: (data.starts[person + 1] ?? 0) - (data.starts[person] ?? 0),
      method: each(({ method }) => method),
      flag: each(({ flag }) => flag ?? null),
      level: test.design.report?.cuts && each(({ classification }) => classification?.label ?? null),
      subscores: test.design.report?.subscores ? subscores.map(({ id, theta, se }) => ({ id, theta, se })) : undefined,
      log_likelihood: options.curves ? curveOf(person) : undefined,
    };
  });
}

type Row = ReturnType<typeof rowsOf>[number];

const flattened = ({ subscores = [], ...row }: Row) => ({
  ...row,
  ...Object.fromEntries(
    subscores.flatMap(({ id, theta, se }) => [[`theta_${id}`, theta] as const, [`se_${id}`, se] as const]),
  ),
});

function describeScores(rows: readonly Row[], isTScore: boolean, options: ScoreOptions): string {
  const numbers = (values: number | number[] | undefined) =>
    [values ?? []]
      .flat()
      .map((value) => decimals(value))
      .join(" ");
  const curveHeader = options.curves ? CURVE_POINTS.map((theta) => `logL(${theta})`) : [];
  return table(
    ["Id", "Theta", "SE", isTScore ? "T score" : "Score", "Answered", "Notes", ...curveHeader],
    rows.map((row) => [
      row.id,
      numbers(row.theta),
      numbers(row.se),
      numbers(row.score),
      String(row.answered),
      [row.level, row.flag].flat().filter(Boolean).join(" "),
      ...(row.log_likelihood ?? []).map(numbers),
    ]),
  );
}

export function score(bankPath: string, responsesPath: string | undefined, options: ScoreOptions): void {
  checkEnding(options.out, ".csv");
  const bank = loadBank(bankPath, options.scaling);
  const design = scoringDesign(bank, options);
  if (options.table) {
    printScoreTable(bank, design, options);
    return;
  }
  if (responsesPath === undefined) throw failure("bad_request", "responses_not_named");

  const { data } = loadResponses(responsesPath, bank, options);
  const groups = scoreGroups(bank, design, data, options.population);
  const scores = inRowOrder(groups, (group) => rowsOf(group, options, data.groups && group.prior.group));
  const priors = groups.map(({ prior }) => prior);
  if (options.out !== undefined) writeRecords(options.out, scores.map(flattened));
  print(options, { scores, priors, curve_theta: options.curves ? CURVE_POINTS : undefined }, () => {
    const isTScore = (design.report?.scale?.type ?? "T") === "T";
    const body =
      options.out === undefined ? describeScores(scores, isTScore, options) : say("written", { path: options.out });
    return `${body}\n\n${priors.map(describePrior).join("\n")}`;
  });
}
