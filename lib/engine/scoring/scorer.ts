import { dichotomousModel } from "../irt/dichotomous";
import type { ItemModel } from "../irt/parameters";
import { clamp, sum } from "../math";
import { AdaptiveGrid, type GridPosterior } from "./adaptive-grid";
import { momentsOf, posterior, type Estimate, type ItemResponse } from "./eap";
import { logLikelihoodOf, modalEstimate, weightedEstimate, withError, withinSupport } from "./modal";
import type { EstimateOptions, Method } from "./options";
import { normalPrior, priorOf, type Prior } from "./priors";
import { evenGrid, isNamed, logPriorOn, type Quadrature } from "./quadrature";
import { inverseCurveTable, lookUp, sumScoreEapTable, type TableRow } from "./sum-score";

/**
 * - `extreme`: every answer was the lowest, or every one the highest, so the answers bound the ability on one side only.
 * - `at_bound`: the estimate is an end of the allowed range.
 * - `no_root`: the test's curve never reaches this sum score.
 * - `no_answers`: the estimate is the prior's.
 */
export type ScoreFlag = "extreme" | "at_bound" | "no_root" | "no_answers";

export interface Score extends Estimate {
  method: Method;
  flag?: ScoreFlag;
}

/** What some methods need besides the responses. Without it they do not apply. */
export interface Setting {
  /** The estimate before the last answer. */
  previous?: number;
  /** The lowest and highest difficulty in the bank. */
  difficulties?: readonly [number, number];
  /** The overall estimate, when scoring a part. */
  overall?: number;
}

type Estimator = (scorer: Scorer, responses: readonly ItemResponse[], setting: Setting) => TableRow | undefined;

const sumScore = (responses: readonly ItemResponse[]) => sum(responses.map(({ category }) => category));
const isLowest = (responses: readonly ItemResponse[]) =>
  responses.every(({ item, category }) => category === (item.lowest ?? 0));
const isHighest = (responses: readonly ItemResponse[]) =>
  responses.every(({ item, category }) => category === (item.highest ?? item.categories - 1));
const wentWell = ({ item, category }: ItemResponse) =>
  item.highest === undefined
    ? 2 * category >= item.categories - 1
    : item.gradient(Math.round(category), item.location) >= 0;

const inRange = (estimate: Estimate, range: readonly number[]): TableRow =>
  range.includes(estimate.theta) ? { ...estimate, flag: "at_bound" } : estimate;

const fromTable =
  (method: "EAP.SUM" | "INV.TCC"): Estimator =>
  (scorer, responses) =>
    lookUp(
      scorer.table(
        method,
        responses.map(({ item }) => item),
      ),
      sumScore(responses),
    );

const meanOf = ({ grid, weights }: GridPosterior) => momentsOf(grid.theta, weights);

const DEFAULT_STEP = 0.7;

const estimators: Record<Method, Estimator> = {
  EAP: (scorer, responses) => meanOf(scorer.posterior(responses)),
  ML({ range }, responses) {
    if (!isLowest(responses) && !isHighest(responses)) return inRange(modalEstimate(responses, range), range);
    return inRange(withError(responses, range[isLowest(responses) ? 0 : 1]), range);
  },
  /** Han (2016). */
  MLF: ({ range, fences }, responses) => inRange(modalEstimate([...responses, ...fences], range), range),
  WL: ({ range }, responses) => inRange(weightedEstimate(responses, range), range),
  MAP({ range, prior }, responses) {
    const allowed = withinSupport(range, prior);
    return inRange(modalEstimate(responses, allowed, prior), allowed);
  },
  "EAP.SUM": fromTable("EAP.SUM"),
  "INV.TCC": fromTable("INV.TCC"),
  "EAP.EMPIRICAL"(scorer, responses, { overall }) {
    if (overall === undefined) return undefined;
    return meanOf(scorer.posterior(responses, normalPrior(overall, scorer.options.empirical_sd ?? scorer.before.se)));
  },
  LOOKUP({ options: { lookup } }, responses) {
    const atEnd = isLowest(responses) ? lookup?.min : isHighest(responses) ? lookup?.max : undefined;
    const theta = atEnd ?? lookup?.table?.[Math.round(sumScore(responses))];
    return theta === undefined ? undefined : withError(responses, theta);
  },
  /** Dodd (1990). Where the bank has nothing further in that direction it still moves that way, never back. */
  DODD({ range }, responses, { previous, difficulties }) {
    const last = responses.at(-1);
    if (!last || previous === undefined || !difficulties) return undefined;
    const target = wentWell(last) ? Math.max(difficulties[1], previous) : Math.min(difficulties[0], previous);
    return withError(
      responses,
      clamp((previous + target) / 2, Math.min(range[0], previous), Math.max(range[1], previous)),
    );
  },
  STEP({ range, options }, responses) {
    const last = responses.at(-1);
    return (
      last &&
      withError(
        responses,
        clamp(last.item.location + (wentWell(last) ? 1 : -1) * (options.step ?? DEFAULT_STEP), ...range),
      )
    );
  },
};

/** Scores responses on one scale under one set of options. Leave out the items that were not answered. */
export class Scorer {
  readonly prior: Prior;
  /** The grid that the options name, or else the coarsest of those that adapt. */
  readonly grid: Quadrature;
  readonly range: readonly [number, number];
  readonly fences: ItemResponse[];
  /** The estimate before any answer. */
  readonly before: Estimate;
  private readonly adaptive?: AdaptiveGrid;
  private readonly lastTables = new Map<Method, { items: readonly ItemModel[]; rows: TableRow[] }>();

  constructor(
    readonly options: EstimateOptions = {},
    scaling = 1,
  ) {
    this.prior = priorOf(options.prior);
    if (!isNamed(options.quadrature) && !this.prior.nodes) this.adaptive = new AdaptiveGrid(this.prior);
    this.grid = this.adaptive?.first ?? evenGrid(this.prior, options.quadrature);
    this.range = options.range ?? [-5, 5];
    this.before = meanOf(this.posterior([]));
    const { a = 3, b = this.range } = options.fence ?? {};
    this.fences = b.map((at, side) => ({
      item: dichotomousModel({ model: "2PL", a, b: at, c: 0, d: 1 }, scaling),
      category: 1 - side,
    }));
  }

  /** `other` stands in for the prior. */
  posterior(responses: readonly ItemResponse[], other?: Prior): GridPosterior {
    const { adaptive, grid } = this;
    if (adaptive) return adaptive.posterior(responses, other);
    return { grid, weights: posterior(responses, grid, other ? logPriorOn(grid, other) : grid.logPrior) };
  }

  /** One grid that serves any answers to these items. */
  gridFor(items: readonly ItemModel[]): Quadrature {
    return this.adaptive?.gridFor(items) ?? this.grid;
  }

  /** The first method that gives an estimate inside its range; failing that, the first that gives any; failing that, EAP. */
  score(responses: readonly ItemResponse[], methods: readonly Method[], setting: Setting = {}): Score {
    if (responses.length === 0) return { ...this.before, method: "EAP", flag: "no_answers" };
    const extreme = isLowest(responses) || isHighest(responses) ? "extreme" : undefined;
    let fallback: Score | undefined;
    for (const method of methods) {
      const found = estimators[method](this, responses, setting);
      if (!found) continue;
      const score: Score = { theta: found.theta, se: found.se, method, flag: extreme ?? found.flag };
      if (!found.flag) return score;
      fallback ??= score;
    }
    return fallback ?? this.score(responses, ["EAP"]);
  }

  /** The estimate for each sum score on these items. The last table is kept, since a fixed form asks for it again. */
  table(method: "EAP.SUM" | "INV.TCC", items: readonly ItemModel[]): TableRow[] {
    const last = this.lastTables.get(method);
    if (last?.items.length === items.length && last.items.every((item, at) => item === items[at])) return last.rows;
    const rows =
      method === "EAP.SUM"
        ? sumScoreEapTable(items, this.gridFor(items))
        : inverseCurveTable(items, this.options.range ?? [-7, 7]);
    this.lastTables.set(method, { items, rows });
    return rows;
  }

  /** The log likelihood at each theta: with the fences for MLF, and plus the log of the prior for MAP. */
  curve(responses: readonly ItemResponse[], method: Method, thetas: readonly number[]): number[] {
    const counted = method === "MLF" ? [...responses, ...this.fences] : responses;
    return thetas.map(
      (theta) => logLikelihoodOf(counted, theta) + (method === "MAP" ? this.prior.logDensity(theta) : 0),
    );
  }
}
