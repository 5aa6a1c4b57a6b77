import { levelOf } from "../testing/classify";
import type { ScaleResult } from "../testing/result";

export interface Accuracy {
  examinees: number;
  /** The mean of estimate minus truth. With several scales, these three are over all of them. */
  bias: number;
  mse: number;
  rmse: number;
  meanSe: number;
  meanLength: number;
  /** The share placed in their true level; set if the design has cuts. */
  classificationAccuracy?: number;
}

/** Running totals, so that a simulation's memory does not grow with its examinees. */
export class Tally {
  private readonly totals = { examinees: 0, length: 0, estimates: 0, error: 0, squared: 0, se: 0, placedRight: 0 };

  constructor(private readonly cuts: readonly number[] | undefined) {}

  add(truth: readonly number[], results: readonly ScaleResult[], length: number): void {
    const { totals } = this;
    totals.examinees += 1;
    totals.length += length;
    results.forEach(({ theta, se, classification }, at) => {
      const actual = truth[at] ?? 0;
      totals.estimates += 1;
      totals.error += theta - actual;
      totals.squared += (theta - actual) ** 2;
      totals.se += se;
      if (this.cuts && classification?.level === levelOf(actual, this.cuts)) totals.placedRight += 1;
    });
  }

  get accuracy(): Accuracy {
    const { examinees, length, estimates, error, squared, se, placedRight } = this.totals;
    const each = (total: number) => total / Math.max(1, estimates);
    return {
      examinees,
      bias: each(error),
      mse: each(squared),
      rmse: Math.sqrt(each(squared)),
      meanSe: each(se),
      meanLength: length / Math.max(1, examinees),
      classificationAccuracy: this.cuts && each(placedRight),
    };
  }
}
