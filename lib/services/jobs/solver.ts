import loadHighs from "highs";
import type { Solver } from "@/lib/engine/testing/situation";

/** After this long the best test found so far is used. */
const TIME_LIMIT_SECONDS = 10;

let loading: ReturnType<typeof loadHighs> | undefined;

/** HiGHS, on the calling thread. */
export async function loadSolver(): Promise<Solver> {
  const highs = await (loading ??= loadHighs());
  return (program) => {
    const { Status, Columns, ObjectiveValue } = highs.solve(program, {
      output_flag: false,
      mip_rel_gap: 0,
      mip_abs_gap: 1e-9,
      time_limit: TIME_LIMIT_SECONDS,
    });
    if (Status !== "Optimal" && !(Status === "Time limit reached" && Number.isFinite(ObjectiveValue))) return undefined;
    return Object.entries<{ Primal?: number }>(Columns).flatMap(([name, { Primal = 0 }]) => (Primal > 0.5 ? name : []));
  };
}
