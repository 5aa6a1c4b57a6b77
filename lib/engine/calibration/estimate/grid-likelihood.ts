import type { ShardPool } from "../e-step/shard-pool";
import { marginOf } from "../grid";
import { ownValues, type Model } from "../model/model";
import type { Plan } from "../plan/plan";
import { momentRows, scoresFrom } from "../report/people";
import { objectiveGiven } from "./derivatives";
import { informationBySlot, wholeInformation } from "./information";
import type { Likelihood } from "./likelihood";

/** By sums over one grid that everyone shares (Bock and Aitkin, 1981). */
export function gridLikelihood({ setting: { grid }, groups }: Plan, model: Model, pool: ShardPool): Likelihood {
  return {
    model,
    noise: 1e-12,
    leastPivot: 1e-7,
    async at(values) {
      const table = model.table(values);
      const counts = await pool.sum({ type: "counts", table });
      return {
        values,
        table,
        counts,
        logLikelihood: counts[table.length] ?? NaN,
        objectiveOf: (slot) => objectiveGiven(slot, ownValues(slot, values), model.rowsOf(slot, counts)),
      };
    },
    wholeInformation: (position, kind) => wholeInformation(model, pool, position, kind),
    informationBySlot: (position, kind) => informationBySlot(model, pool, position, kind),
    async describe({ table, counts, logLikelihood }) {
      const moments = await pool.gather({ type: "expectations", values: momentRows(grid.theta) });
      return {
        logLikelihood,
        scores: scoresFrom(moments, grid.theta.length),
        groups: model.slots.slice(0, groups.length).map((slot) => {
          const people = model.rowsOf(slot, counts);
          return {
            n: people.reduce((total, count) => total + count, 0),
            weights: marginOf(grid, model.rowsOf(slot, table), 0),
            posteriors: grid.theta.map((_, dimension) => marginOf(grid, people, dimension)),
          };
        }),
      };
    },
  };
}
