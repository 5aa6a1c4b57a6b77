import type { JointPatterns } from "../../joint/joint-shard";
import type { JointLayout, KernelModel } from "../../joint/layout";
import type { Rule } from "../../joint/rules";
import { sum } from "../../math";
import { addScaled, distance, inner } from "../algebra";
import type { ShardPool } from "../e-step/shard-pool";
import { objectiveGiven, type SlotObjective } from "../estimate/derivatives";
import type { Distribution, InformationKind, Likelihood, Position } from "../estimate/likelihood";
import { ownValues, type Model, type Slot } from "../model/model";
import { normalInformation } from "../model/normal-part";
import type { Plan } from "../plan/plan";
import { meanPosteriors, normalShares } from "../report/people";
import type { PersonScores } from "../result";
import { jointInformationBySlot, wholeJointInformation, type Request } from "./joint-information";
import { Translation } from "./translation";

/** The points along each general dimension, by how many of those there are; and the same beside specific dimensions. */
const POINTS = [0, 0, 8, 6, 5, 4, 4];
const POINTS_BESIDE_SPECIFICS = [0, 12, 8, 5, 4, 3, 3];

/** Guessing gives a posterior a long, low tail, which takes more points. */
const POINTS_WITH_GUESSING = [0, 0, 16, 10, 6, 5, 4];

function fineRule({ dimensions, general }: KernelModel, hasGuessing: boolean): Rule {
  const points = (hasGuessing ? POINTS_WITH_GUESSING : POINTS)[general] ?? 3;
  if (general === dimensions) return { general: points, specific: 1 };
  return { general: general === 1 && hasGuessing ? 20 : (POINTS_BESIDE_SPECIFICS[general] ?? 3), specific: 7 };
}

const roughRule = ({ general }: KernelModel): Rule =>
  general > 4 ? { scattered: 128, specific: 4 } : { general: general > 2 ? 3 : 4, specific: 4 };

/** The rough rule serves until the estimates move by less than this. */
const ROUGHLY_SETTLED = 0.03;
/** The points are moved again once some estimate is this far from where it was when they last were. */
const MOST_DRIFT = { rough: 0.3, fine: 0.1 };
/** Each move lets them drift this much further, or estimates that the answers hardly determine could circle for ever. */
const SLACKENING = 1.1;

/**
 * By points that follow each person's posterior. They stay put between the calls to `adapt` that move them, so that the
 * likelihood is a smooth function with an exact gradient. The plan's grid only samples the population, to scale the steps.
 */
export class JointLikelihood implements Likelihood {
  readonly noise = 3e-7;
  readonly leastPivot = 1e-4;
  private readonly translation: Translation;
  private stage: "rough" | "fine" = "rough";
  private slack = 1;
  private placedAt?: Float64Array;
  private gradient: Float64Array = new Float64Array();

  constructor(
    private readonly plan: Plan,
    readonly model: Model,
    private readonly layout: JointLayout,
    private readonly source: JointPatterns,
    private readonly pool: ShardPool,
  ) {
    this.translation = new Translation(model, layout, plan.groups.length);
  }

  private get rule(): Rule {
    const { fixedRule, items } = this.plan;
    const hasGuessing = items.some(({ model }) => model === "M3PL");
    return (
      fixedRule ?? (this.stage === "rough" ? roughRule(this.layout.model) : fineRule(this.layout.model, hasGuessing))
    );
  }

  async at(values: Float64Array): Promise<Position> {
    const { model, translation, rule } = this;
    const how = this.stage === "rough" ? "roughly" : "closely";
    const moves = (this.plan.fixedRule ?? this.placedAt) ? undefined : how;
    this.placedAt ??= values;
    const gradient = await this.pool.sum({ type: "gradient", table: translation.table(values), rule, moves });
    this.gradient = gradient;
    const table = new Float64Array(model.leaves * model.points);
    const counts = new Float64Array(table.length);
    this.plan.items.forEach((item, at) => {
      const slot = model.slots[translation.groups + at];
      if (!slot) return;
      slot.part.fill(ownValues(slot, values), model.rowsOf(slot, table));
      addScaled(model.rowsOf(slot, counts), model.rowsOf(slot, table), sum(item.counts) / model.points);
    });
    return {
      values,
      table,
      counts,
      logLikelihood: gradient.at(-1) ?? NaN,
      objectiveOf: (slot) => this.objectiveOf(slot, ownValues(slot, values), counts, gradient),
    };
  }

  adapt(values: Float64Array, largestChange: number): boolean {
    if (this.plan.fixedRule) return false;
    const isPromoted = this.stage === "rough" && largestChange < ROUGHLY_SETTLED;
    if (!isPromoted && distance(values, this.placedAt ?? values) < this.slack * MOST_DRIFT[this.stage]) return false;
    this.slack = isPromoted ? 1 : this.slack * SLACKENING;
    if (isPromoted) this.stage = "fine";
    this.placedAt = undefined;
    return true;
  }

  wholeInformation(position: Position, kind: InformationKind) {
    return wholeJointInformation(this.request(position, kind));
  }

  informationBySlot(position: Position, kind: InformationKind) {
    return jointInformationBySlot(this.request(position, kind));
  }

  async describe({ values }: Position) {
    const table = this.translation.table(values);
    const { logLikelihoods, ...scores } = this.layout.scoresFrom(
      await this.pool.gather({ type: "moments", table, rule: this.rule }),
    );
    const slots = this.model.slots.slice(0, this.translation.groups);
    return {
      scores,
      logLikelihood: inner(logLikelihoods, this.source.weights),
      groups: slots.map((slot, group) => this.distributionOf(group, ownValues(slot, values), scores)),
    };
  }

  private request({ values }: Position, kind: InformationKind): Request {
    const { translation, pool, rule, gradient } = this;
    return { translation, pool, rule, values, gradient, kind };
  }

  private objectiveOf(slot: Slot, own: Float64Array, counts: Float64Array, byKernel: Float64Array): SlotObjective {
    const { translation } = this;
    const gradient = translation.gradientOf(slot, own, byKernel);
    if (translation.itemOf(slot) < 0) {
      const { groupSize, dimensions } = this.layout.model;
      // The gradient by a density's coefficients is the sum of what they multiply; the last counts the people.
      const sums = byKernel.subarray(translation.firstOf(slot), translation.firstOf(slot) + groupSize);
      return {
        gradient,
        squares: normalInformation(own, dimensions, slot.free).map((each) => each * (sums.at(-1) ?? 0)),
        valueAt: (other) => inner(sums, translation.groupParameters(other)),
      };
    }
    // The counts are just those that the item expects, so that they add curvature to the true gradient and no slope.
    const expected = objectiveGiven(slot, own, this.model.rowsOf(slot, counts));
    const climbTo = (other: Float64Array) =>
      sum(slot.free.map((at, i) => (gradient[i] ?? 0) * ((other[at] ?? 0) - (own[at] ?? 0))));
    return {
      gradient: gradient.map((slope, i) => slope + (expected.gradient[i] ?? 0)),
      squares: expected.squares,
      valueAt: (other) => expected.valueAt(other) + climbTo(other),
    };
  }

  private distributionOf(group: number, own: Float64Array, scores: PersonScores): Distribution {
    const { axis } = this.plan.setting.grid;
    const { starts, entries } = this.source.patterns;
    const weights = this.source.weights.map((weight, at) => (entries[starts[at] ?? 0] === group ? weight : 0));
    return {
      n: weights.reduce((total, weight) => total + weight, 0),
      weights: [...normalShares(axis, own[0] ?? 0, own[scores.theta.length] ?? 1)],
      posteriors: meanPosteriors(scores, weights, axis),
    };
  }
}
