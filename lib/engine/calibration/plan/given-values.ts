import type { Parameter } from "../model/part";
import type { CalibrationOptions } from "../options";
import type { OptionFault } from "../result";
import type { ItemPlan } from "./item-plan";

export type Letter = "a" | "b" | "c" | "d";

/** What the options say of one item's parameters: their values, and which are fixed or equal to others. */
export class GivenValues {
  private readonly equalities: { parameter: string; at: number }[];
  private readonly unused: Set<string>;

  constructor(
    private readonly plan: ItemPlan,
    { equal = [] }: CalibrationOptions,
    private readonly faults: OptionFault[],
  ) {
    const { fixed } = plan.options;
    this.equalities = equal.flatMap(({ parameter, items }, at) => (items.includes(plan.id) ? { parameter, at } : []));
    this.unused = new Set([...(Array.isArray(fixed) ? fixed : []), ...this.equalities.map((own) => own.parameter)]);
  }

  fault(message: string): void {
    this.faults.push({ path: this.plan.id, message });
  }

  /** The caller's value for a parameter, whether it may move from there, and the name of any that it must equal. */
  of(letter: Letter, at = 0, implied?: number): { value?: number; isFree: boolean; sharedAs?: string } {
    const { start = {}, fixed = false } = this.plan.options;
    const value = [start[letter] ?? []].flat()[at] ?? implied;
    const names = [letter, `${letter}${at + 1}`];
    const isFixed = fixed === true || (fixed !== false && names.some((name) => fixed.includes(name)));
    const [equality, another] = this.equalities.filter(({ parameter }) => names.includes(parameter));
    for (const name of names) this.unused.delete(name);
    if (isFixed && value === undefined) this.fault(`its ${letter} is to be fixed, but has no value`);
    if (equality && isFixed) this.fault(`its ${letter} cannot both be fixed and be estimated as equal to others`);
    if (another) this.fault(`its ${letter} is in two lists of equal parameters; join them into one`);
    return { value, isFree: !isFixed, sharedAs: equality && `equal ${equality.at} ${at}` };
  }

  /** Once the parameters have all been asked for. */
  check(parameters: readonly Parameter[]): void {
    const { model, counts } = this.plan;
    for (const name of this.unused) {
      const purpose = this.equalities.some(({ parameter }) => parameter === name) ? "hold equal" : "fix";
      this.fault(`as a ${model} item of ${counts.length} categories it has no ${name} to ${purpose}`);
    }
    if (parameters.some(({ low, high }) => low > high))
      this.fault("one of its priors allows no value that the parameter can have");
  }
}
