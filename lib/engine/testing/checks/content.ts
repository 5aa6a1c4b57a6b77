import { enemiesOf, testletsOf } from "../select/groups";
import { targetShares } from "../select/preferences";
import { coefficientOf } from "../select/shadow";
import { hasTags, meetsTagRules, valuesOf } from "../test-bank";
import { itemOf, type Test } from "../test";
import { faultIf, quoted, repeated, type Fault } from "./fault";
import { listed } from "./references";

/** The first position that the items cannot fill, each being used once: a matching by augmenting paths. */
export function unfilledPosition(candidates: readonly (readonly object[])[]): number {
  const holder = new Map<object, number>();
  const place = (position: number, tried: Set<object>): boolean =>
    (candidates[position] ?? []).some((item) => {
      if (tried.has(item)) return false;
      const other = holder.get(item);
      tried.add(item);
      if (other !== undefined && !place(other, tried)) return false;
      holder.set(item, position);
      return true;
    });
  return candidates.findIndex((_, position) => !place(position, new Set()));
}

function sequenceFaults({ design, pool, seeds }: Test): Fault[] {
  const sequence = design.constraints?.sequence ?? [];
  const at = unfilledPosition(
    sequence.map((rule) => [...pool, ...seeds].filter((item) => meetsTagRules(item, rule)).slice(0, sequence.length)),
  );
  return faultIf(
    at >= 0,
    `constraints.sequence[${at}]`,
    "too few items have these tags to fill this position as well as those before it",
  );
}

function testletFaults(test: Test): Fault[] {
  const testlets = test.design.constraints?.testlets ?? [];
  const shared = repeated(testlets.flatMap(({ items }) => items));
  const pool = new Set(test.pool);
  return [
    ...faultIf(shared.length > 0, "constraints.testlets", `${listed(shared)} must be in one testlet only`),
    ...testlets.flatMap(({ items: ids }, at) => {
      const path = `constraints.testlets[${at}]`;
      const items = ids.map((id) => itemOf(test, id));
      const unusable = items.filter((item) => !pool.has(item)).map(({ id }) => id);
      return [
        ...faultIf(
          unusable.length > 0,
          path,
          `${listed(unusable)} cannot be chosen, being uncalibrated, seeded or excluded`,
        ),
        ...faultIf(ids.length > (test.stop.max_items ?? Infinity), path, "is longer than stop.max_items"),
        ...faultIf(
          items.some((item) =>
            enemiesOf(test)
              .get(item)
              ?.some((enemy) => items.includes(enemy)),
          ),
          path,
          "holds two items that are enemies",
        ),
      ];
    }),
  ];
}

function shadowFaults(test: Test): Fault[] {
  const { shadow, balance, sequence } = test.design.constraints ?? {};
  if (!shadow) return [];
  const length = test.stop.max_items;
  return [
    ...faultIf(length === undefined, "stop.max_items", "is needed, as the length of the shadow test"),
    ...faultIf(
      (length ?? 0) > test.pool.length,
      "stop.max_items",
      `is more than the ${test.pool.length} items that a shadow test can be made of`,
    ),
    ...faultIf(
      balance ?? sequence,
      "constraints.shadow",
      "cannot be combined with balance or sequence; write those as rules of the blueprint",
    ),
    ...faultIf(
      ["stratified", "cluster"].includes(test.criterion),
      "constraints.shadow",
      `cannot be combined with the criterion ${test.criterion}`,
    ),
    ...faultIf(
      !test.joint && test.scales.length > 1,
      "constraints.shadow",
      "needs one scale, or multidimensional items",
    ),
    ...shadow.flatMap((rule, at) => {
      const path = `constraints.shadow[${at}]`;
      const values = test.pool.map((item) => coefficientOf(item, rule)).sort((a, b) => a - b);
      if (!values.every(Number.isFinite))
        return faultIf(
          true,
          `${path}.sum`,
          `the attribute ${quoted(rule.sum ?? "")} must be a number in every item that has it`,
        );
      const total = (part: number[]) => part.reduce((a, b) => a + b, 0);
      const least = total(values.slice(0, length));
      const most = total(values.slice(-(length ?? 0)));
      return [
        ...faultIf(
          most < (rule.min ?? -Infinity),
          `${path}.min`,
          `cannot be met: a test of this length reaches at most ${most}`,
        ),
        ...faultIf(
          least > (rule.max ?? Infinity),
          `${path}.max`,
          `cannot be met: a test of this length has at least ${least}`,
        ),
      ];
    }),
  ];
}

function adaptiveFaults(test: Test): Fault[] {
  const { design, pool, stop } = test;
  const { constraints = {}, start, select } = design;
  const barredOpeners = (start?.items ?? []).filter((id) => !pool.includes(itemOf(test, id)));
  const rate = select?.max_exposure ?? (select?.exposure?.type === "sympson_hetter" ? select.exposure.max_rate : 1);
  const certain =
    (stop.max_se ?? stop.plateau ?? stop.theta_change ?? stop.classify) ? (stop.min_items ?? 1) : (stop.max_items ?? 1);
  return [
    ...sequenceFaults(test),
    ...testletFaults(test),
    ...shadowFaults(test),
    ...faultIf(
      barredOpeners.length > 0,
      "start.items",
      `${listed(barredOpeners)} cannot be chosen, being uncalibrated, seeded or excluded`,
    ),
    ...faultIf(
      constraints.sequence && (testletsOf(test).size > 0 || start?.items),
      "constraints.sequence",
      "cannot be combined with testlets or start.items",
    ),
    ...faultIf(
      pool.length < (stop.min_items ?? 0),
      "stop.min_items",
      `is more than the ${pool.length} items that can be chosen`,
    ),
    ...faultIf(
      rate < 1 && rate * pool.length < certain,
      "select",
      `an exposure of ${rate} needs at least ${Math.ceil(certain / rate)} items for tests of ${certain}; there are ${pool.length}`,
    ),
  ];
}

export function contentFaults(test: Test): Fault[] {
  const { design, items, pool, form } = test;
  const { constraints = {} } = design;
  if (test.allowed.size === 0) return faultIf(true, items.length > 0 ? "constraints" : "", "no item is left to ask");
  if (pool.length === 0 && form.type !== "survey" && form.type !== "selfhosted")
    return faultIf(
      true,
      "",
      "no item has parameters on the test's scales, so nothing can be scored; calibrate them, or make it a survey",
    );
  const adaptiveOnly = {
    "constraints.sequence": constraints.sequence,
    "constraints.testlets": constraints.testlets,
    "constraints.shadow": constraints.shadow,
    "start.items": design.start?.items,
  };
  return [
    ...(form.type === "adaptive"
      ? adaptiveFaults(test)
      : Object.entries(adaptiveOnly).flatMap(([path, given]) =>
          faultIf(given, path, "is only for a test that adapts item by item"),
        )),
    ...Object.keys(constraints.banned_tags ?? {}).flatMap((attribute) =>
      faultIf(
        !items.some((item) => valuesOf(item, attribute).length > 0),
        "constraints.banned_tags",
        `no item has the attribute ${quoted(attribute)}`,
      ),
    ),
    ...targetShares(test).flatMap(({ attribute, shares }) => {
      const empty = shares
        .filter(({ value }) => !pool.some((item) => hasTags(item, { [attribute]: [value] })))
        .map(({ value }) => value);
      return faultIf(
        shares.length === 0 || empty.length > 0,
        `constraints.balance.${attribute}`,
        `no item that can be chosen has ${empty.length > 0 ? listed(empty) : "this attribute"}`,
      );
    }),
  ];
}
