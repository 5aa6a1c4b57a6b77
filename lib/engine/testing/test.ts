import type { ItemModel } from "../irt/parameters";
import { JointScorer } from "../scoring/joint-scorer";
import type { Method } from "../scoring/options";
import { Scorer } from "../scoring/scorer";
import type { Attempt } from "./attempt";
import type { Design } from "./design";
import type { Form } from "./design/forms";
import type { CriterionName } from "./design/selection";
import type { StopOptions } from "./design/stopping";
import { withItemIds } from "./learnosity/on-bank";
import { hasTags, meetsTagRules, testItems, type TestBank, type TestItem } from "./test-bank";

/** An ability that a test measures. */
export interface Scale {
  id: string;
  name: string;
  /** Its place in an attempt's lists of estimates. */
  index: number;
  limits: Pick<StopOptions, "min_items" | "max_items" | "max_se">;
  /** The items that may be chosen for it. */
  pool: TestItem[];
  /** By the item's index; empty for a dimension of a multidimensional bank. */
  models: (ItemModel | undefined)[];
  difficulties: readonly [number, number];
}

/** A library user's own parts, in place of the design's. */
export interface Hooks {
  /** Picks among the items that the constraints allow. */
  select?: (candidates: readonly TestItem[], attempt: Attempt) => TestItem | undefined;
  /** A reason ends the test; the design's limits on length still hold. */
  stop?: (attempt: Attempt) => string | undefined;
}

/** A design applied to a bank, with defaults filled in. It never changes, and any number of attempts share it. */
export interface Test {
  design: Design;
  form: Form;
  stop: StopOptions;
  criterion: CriterionName;
  methods: Record<"interim" | "final" | "subscore", readonly Method[]>;
  items: readonly TestItem[];
  byId: ReadonlyMap<string, TestItem>;
  /** The items that no tag rule or exclusion bars, and that are not seeds. */
  allowed: ReadonlySet<TestItem>;
  /** Those of them that measure something, so that an adaptive test may choose them. */
  pool: readonly TestItem[];
  seeds: readonly TestItem[];
  /** None in a survey. */
  scales: readonly Scale[];
  scorer: Scorer;
  /** Set if the bank is multidimensional; the scales are then its dimensions. */
  joint?: JointScorer;
  hooks: Hooks;
}

const DEFAULT_STOP = { max_items: 20, max_se: 0.3 };
/** These say when rules apply, and stop nothing by themselves. */
const NOT_RULES: readonly string[] = ["min_items", "combine", "scales", "unreached"] satisfies (keyof StopOptions)[];
const SOLE_SCALE = { id: "ability", name: "Overall" };

type ScaleOptions = NonNullable<Design["scales"]>[number];

function modelOn(item: TestItem, scale: ScaleOptions): ItemModel | undefined {
  return (
    item.byScale?.get(scale.id) ??
    (scale === SOLE_SCALE || (scale.tags && hasTags(item, scale.tags)) ? item.model : undefined)
  );
}

function scaleOf(
  options: ScaleOptions,
  index: number,
  items: readonly TestItem[],
  candidates: readonly TestItem[],
  isJoint: boolean,
): Scale {
  const models = isJoint ? [] : items.map((item) => modelOn(item, options));
  const pool = candidates.filter((item) => (isJoint ? item.composite?.slopes[index] : models[item.index]));
  const locations = pool.map((item) => models[item.index]?.location ?? 0);
  const difficulties = [
    locations.reduce((a, b) => Math.min(a, b), Infinity),
    locations.reduce((a, b) => Math.max(a, b), -Infinity),
  ] as const;
  return { id: options.id, name: options.name ?? options.id, index, limits: options, pool, models, difficulties };
}

function methodsOf({ estimate = {} }: Design, isJoint: boolean): Test["methods"] {
  const interim = [estimate.method ?? (isJoint ? "MAP" : "EAP")].flat();
  // A step moves the test along, but is no estimate to report.
  const reportable = interim.map((method) => (method === "DODD" || method === "STEP" ? "EAP" : method));
  return {
    interim,
    final: [estimate.final ?? reportable].flat(),
    subscore: [estimate.subscore ?? "EAP.EMPIRICAL"].flat(),
  };
}

function stopOf({ stop = {}, form, constraints, scales }: Design, hooks: Hooks): StopOptions {
  const hasRule =
    Object.entries<unknown>(stop).some(([name, rule]) => rule !== undefined && !NOT_RULES.includes(name)) || hooks.stop;
  const endsByItself =
    (form && form.type !== "adaptive") ||
    constraints?.sequence ||
    scales?.some((scale) => scale.max_items ?? scale.max_se);
  if (hasRule || endsByItself) return stop;
  return { ...stop, ...DEFAULT_STOP, max_items: Math.max(DEFAULT_STOP.max_items, stop.min_items ?? 0) };
}

export const dimensionsOf = (items: readonly TestItem[]): number =>
  items.find((item) => item.composite)?.composite?.slopes.length ?? 0;

/** Takes the design as sound; `prepareTest` checks it first. */
export function assembleTest(bank: TestBank, given: Design, hooks: Hooks = {}, items = testItems(bank)): Test {
  const design = withItemIds(given, bank);
  const { constraints = {}, form = { type: "adaptive" } } = design;
  const dimensions = form.type === "survey" ? 0 : dimensionsOf(items);
  const isJoint = dimensions > 0;
  const numbered = Array.from({ length: dimensions }, (_, at) => ({
    id: `dimension-${at + 1}`,
    name: `Dimension ${at + 1}`,
  }));
  const scaleOptions = form.type === "survey" ? [] : (design.scales ?? (isJoint ? numbered : [SOLE_SCALE]));

  const excluded = new Set(constraints.exclude);
  const permitted = items.filter((item) => !excluded.has(item.id) && meetsTagRules(item, constraints));
  const measures = (item: TestItem) =>
    isJoint ? item.composite !== undefined : scaleOptions.some((scale) => modelOn(item, scale));
  const { seeding } = constraints;
  const isSeed = (item: TestItem) => seeding && (seeding.tags ? hasTags(item, seeding.tags) : !measures(item));
  const [easiest = -Infinity, hardest = Infinity] = constraints.difficulty ?? [];
  const isInRange = ({ model }: TestItem) => !model || (model.location >= easiest && model.location <= hardest);
  const allowed = permitted.filter((item) => !isSeed(item) && isInRange(item));

  return {
    design,
    form,
    hooks,
    items,
    stop: stopOf(design, hooks),
    criterion: design.select?.criterion ?? (isJoint ? "DP" : "MFI"),
    methods: methodsOf(design, isJoint),
    byId: new Map(items.map((item) => [item.id, item])),
    allowed: new Set(allowed),
    pool: allowed.filter(measures),
    seeds: permitted.filter(isSeed),
    scales: scaleOptions.map((options, at) => scaleOf(options, at, items, allowed, isJoint)),
    scorer: new Scorer(design.estimate, bank.scaling),
    joint: isJoint ? new JointScorer(dimensions, design.estimate) : undefined,
  };
}

export function itemOf({ byId }: Test, itemId: string): TestItem {
  const item = byId.get(itemId);
  if (!item) throw new RangeError(`The test has no item "${itemId}"`);
  return item;
}
