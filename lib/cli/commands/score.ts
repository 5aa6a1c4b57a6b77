import { personId } from "@/lib/engine/calibration/response-data";
import { personFit } from "@/lib/engine/diagnostics/person-fit";
import { seededRandom } from "@/lib/engine/random";
import { plausibleValueSampler } from "@/lib/engine/scales/plausible-values";
import { scaleScore } from "@/lib/engine/scales/scale-score";
import { answersIn } from "@/lib/engine/scales/score-people";
import { jointResponses, responsesOn } from "@/lib/engine/testing/measure";
import { reportingScale, type ScaleResult } from "@/lib/engine/testing/result";
import { failure } from "@/lib/errors";
import { say } from "@/lib/formats/measurement-words";
import { linesPlot } from "@/lib/formats/report/curve-plots";
import { plotFile } from "@/lib/formats/report/plot";
import { t } from "@/lib/formats/report/words";
import { writeOutput } from "../files";
import { decimals, figure, oneOrMany, print, table } from "../output";
import { reportedScale } from "../scale-options";
import { describePrior, inRowOrder, scoreGroups, type ScoredGroup } from "../scoring";
import { checkEnding, writeRecords } from "../table-files";
import { loadBank, loadResponses } from "../test-files";
import { scoringDesign, type ScoreOptions } from "./score-options";
import { printScoreTable, soleScale } from "./score-table";

const CURVE_POINTS = Array.from({ length: 17 }, (_, at) => -4 + at / 2);

function rowsOf({ test, data, people, results }: ScoredGroup, options: ScoreOptions, prior: string | undefined) {
  const reported = reportedScale(options, reportingScale(test.design)) ?? reportingScale(test.design);
  const answersOf = answersIn(test, data);
  const onSoleScale = (person: number, option: string) => responsesOn(test, soleScale(test, option), answersOf(person));
  const curveOf = (person: number) =>
    test.scorer.curve(onSoleScale(person, "--curves"), test.methods.final[0] ?? "ML", options.at ?? CURVE_POINTS);
  const loadedAnswers = (person: number) =>
    test.joint
      ? jointResponses(test, answersOf(person)).map(({ item, category }) => ({ ...item, category }))
      : onSoleScale(person, "--person-fit").map(({ item, category }) => ({ slopes: [1], model: item, category }));
  const sampler = options.plausible ? plausibleValueSampler(test) : undefined;
  const drawsOf = (person: number) =>
    sampler?.(
      answersOf(person),
      options.plausible ?? 0,
      seededRandom(`${options.seed} ${people[person] ?? 0} plausible`),
    );
  return results.map(({ scales, subscores }, person) => {
    const each = <T>(of: (scale: ScaleResult) => T) => oneOrMany(scales.map(of));
    return {
      id: personId(data, person),
      group: data.groups?.names[data.groups.ofPerson[person] ?? 0] ?? prior,
      theta: each(({ theta }) => theta),
      se: each(({ se }) => se),
      score: each(({ theta }) => scaleScore(theta, reported)),
      answered: (data.starts[person + 1] ?? 0) - (data.starts[person] ?? 0),
      method: each(({ method }) => method),
      flag: each(({ flag }) => flag ?? null),
      level: test.design.report?.cuts && each(({ classification }) => classification?.label ?? null),
      subscores: test.design.report?.subscores ? subscores.map(({ id, theta, se }) => ({ id, theta, se })) : undefined,
      log_likelihood: options.curves ? curveOf(person) : undefined,
      person_fit: options.personFit
        ? personFit(
            loadedAnswers(person),
            scales.map(({ theta }) => theta),
          )
        : undefined,
      plausible: drawsOf(person)?.map(oneOrMany),
    };
  });
}

type Row = ReturnType<typeof rowsOf>[number];

const flattened = ({ subscores = [], person_fit: fit, ...row }: Row) => ({
  ...row,
  ...fit,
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
  const curveHeader = options.curves ? (options.at ?? CURVE_POINTS).map((theta) => `logL(${theta})`) : [];
  const drawHeader = Array.from({ length: options.plausible ?? 0 }, (_, at) => `PV${at + 1}`);
  return table(
    [
      "Id",
      "Theta",
      "SE",
      isTScore ? "T score" : "Score",
      "Answered",
      "Notes",
      ...(options.personFit ? ["lz*", "Infit", "Outfit"] : []),
      ...drawHeader,
      ...curveHeader,
    ],
    rows.map((row) => [
      row.id,
      numbers(row.theta),
      numbers(row.se),
      options.round ? [row.score].flat().join(" ") : numbers(row.score),
      String(row.answered),
      [row.level, row.flag, row.person_fit?.misfit && "misfit"].flat().filter(Boolean).join(" "),
      ...(row.person_fit
        ? [row.person_fit.lz_star, row.person_fit.infit, row.person_fit.outfit].map((value) => figure(value))
        : []),
      ...(row.plausible ?? []).map(numbers),
      ...(row.log_likelihood ?? []).map(numbers),
    ]),
  );
}

const MOST_DRAWN = 50;

function likelihoodPlot(rows: readonly Row[], thetas: readonly number[]): string {
  const lines = rows.slice(0, MOST_DRAWN).map(({ id, log_likelihood: values = [] }) => ({ id, values }));
  return plotFile([linesPlot(t("plot_likelihood"), t("log_likelihood"), thetas, lines)]);
}

export async function score(bankPath: string, responsesPath: string | undefined, options: ScoreOptions): Promise<void> {
  checkEnding(options.out, ".csv");
  checkEnding(options.plot, ".svg");
  const bank = loadBank(bankPath, options.scaling);
  const design = scoringDesign(bank, options);
  if (options.table) {
    printScoreTable(bank, design, options);
    return;
  }
  if (responsesPath === undefined) throw failure("bad_request", "responses_not_named");

  const { data } = loadResponses(responsesPath, bank, options);
  const groups = await scoreGroups(bank, design, data, options);
  const scores = inRowOrder(groups, (group) => rowsOf(group, options, data.groups && group.prior.group));
  const priors = groups.map(({ prior }) => prior);
  const thetas = options.at ?? CURVE_POINTS;
  if (options.plot !== undefined) writeOutput(options.plot, likelihoodPlot(scores, thetas));
  if (options.out !== undefined) writeRecords(options.out, scores.map(flattened));
  print(options, { scores, priors, curve_theta: options.curves ? thetas : undefined }, () => {
    const isTScore = !options.scale && (design.report?.scale?.type ?? "T") === "T";
    const body =
      options.out === undefined ? describeScores(scores, isTScore, options) : say("written", { path: options.out });
    return `${body}\n\n${priors.map(describePrior).join("\n")}`;
  });
}
