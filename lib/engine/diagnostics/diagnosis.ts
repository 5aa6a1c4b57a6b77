/* Every check of a table of answers that its groups, its options and a scale allow. */
import { addAt } from "../calibration/algebra";
import { categoryCounts, groupNames, personCount, personId, type ResponseData } from "../calibration/response-data";
import type { PersonScores } from "../calibration/result";
import { abilitiesOn } from "../scales/abilities";
import { classicalByGroup, classicalStatistics, type Classical } from "./classical";
import { withCohorts, type Cohort } from "./cohort";
import { itemDif, type ItemDif } from "./dif";
import { dimensionality, type Dimensionality } from "./dimensionality";
import type { Distractors } from "./distractors";
import { itemFit, type ItemFit } from "./item-fit";
import { answeredItems } from "./latent";
import { localDependence, type Dependence } from "./local-dependence";
import { observedPoints, type ObservedPoint } from "./observed-points";
import { overallFit, type OverallFit } from "./overall-fit";
import { personFit, type PersonFit } from "./person-fit";
import { Posteriors } from "./posteriors";
import { modelsOf, type Scale } from "./scale";
import { testDistractors } from "./test-distractors";

export interface DiagnosisOptions {
  /** For DIF: the group that the others are compared with, and whether to purify. */
  reference?: string;
  purify?: boolean;
  /** Whether to take the people as the scale states them, even if they are clearly abler or weaker. */
  keepPopulation?: boolean;
  /** For distractors: the same answers, as places among each item's `options`. */
  chosen?: ResponseData;
  options?: readonly (readonly { id: string; isKey: boolean }[])[];
}

export interface PeopleFit {
  /** The people who could be judged, and those of them whose answers are unlikely. */
  n: number;
  misfitting: number;
  worst: ({ id: string } & PersonFit)[];
}

export interface Diagnosis {
  classical: Classical;
  classical_by_group?: (Classical & { group: string })[];
  distractors?: (Distractors & { id: string })[];
  dif?: ItemDif[];
  /** The rest need a scale, and these three one of one dimension. */
  population?: Cohort[];
  fit?: ItemFit[];
  observed?: { id: string; points: ObservedPoint[] }[];
  overall_fit?: OverallFit;
  local_dependence?: Dependence[];
  dimensionality?: Dimensionality;
  person_fit?: PeopleFit;
}

/** With less than this share of its cells filled, a table is taken for an adaptive test's. */
const SPARSE = 0.7;

export function isSparse(data: ResponseData): boolean {
  const answered = categoryCounts(data).filter((counts) => counts.length > 0).length;
  return data.items.length < SPARSE * personCount(data) * answered;
}

const WORST_SHOWN = 20;

function peopleFit(data: ResponseData, scale: Scale, theta: readonly Float64Array[]): PeopleFit {
  const items = new Map(answeredItems(data, scale).map((own) => [own.item, own]));
  const counts = new Float64Array(2);
  const misfitting: PeopleFit["worst"] = [];
  for (let person = 0; person < personCount(data); person++) {
    const answers = [];
    for (let at = data.starts[person] ?? 0; at < (data.starts[person + 1] ?? 0); at++) {
      const own = items.get(data.items[at] ?? 0);
      if (own) answers.push({ slopes: own.slopes, model: own.model, category: data.categories[at] ?? 0 });
    }
    const weight = data.weights?.[person] ?? 1;
    if (weight === 0) continue;
    const fit = personFit(
      answers,
      theta.map((values) => values[person] ?? 0),
    );
    if (fit.lz_star !== null) addAt(counts, Number(fit.misfit), weight);
    if (fit.misfit) misfitting.push({ id: personId(data, person), ...fit });
  }
  const [fitting = 0, unlikely = 0] = counts;
  const worst = misfitting.sort((one, other) => (one.lz_star ?? 0) - (other.lz_star ?? 0)).slice(0, WORST_SHOWN);
  return { n: fitting + unlikely, misfitting: unlikely, worst };
}

function difOf(data: ResponseData, plain: Scale | undefined, { reference, purify }: DiagnosisOptions): ItemDif[] {
  if (!plain || !isSparse(data)) return itemDif(data, { reference, purify });
  const abilitiesWithout = (ids: ReadonlySet<string>) =>
    new Posteriors(
      { ...data, groups: undefined },
      { ...plain, items: plain.items.filter(({ id }) => !ids.has(id)) },
    ).scores().theta;
  return itemDif(data, { reference, purify, abilities: abilitiesWithout(new Set()), abilitiesWithout });
}

/** With the diagnosis come the scale that it used, which may have these people for its population, and their scores on it. */
export function diagnosisOf(
  data: ResponseData,
  given: Scale | undefined,
  options: DiagnosisOptions = {},
): { diagnosis: Diagnosis; scale?: Scale; scores?: PersonScores } {
  const { chosen, options: offered, keepPopulation, reference } = options;
  if (reference !== undefined && !groupNames(data).includes(reference))
    throw new RangeError(`There is no group ${reference}`);
  const isPlain = given !== undefined && modelsOf(given).size > 0;
  const placed = isPlain && !keepPopulation ? withCohorts(data, given) : undefined;
  const scale = placed?.scale ?? given;
  const plain = isPlain ? scale : undefined;
  const withoutModel: Diagnosis = {
    classical: classicalStatistics(data),
    classical_by_group: data.groups && classicalByGroup(data),
    distractors: chosen && offered && testDistractors(data, chosen, offered, plain),
    dif: data.groups && difOf(data, plain, options),
  };
  if (!scale) return { diagnosis: withoutModel };

  const scores = abilitiesOn(data, scale);
  const diagnosis = {
    ...withoutModel,
    population: placed?.cohorts,
    fit: plain && itemFit(data, plain),
    observed: plain && observedPoints(data, plain),
    overall_fit: overallFit(data, scale),
    local_dependence: localDependence(data, scale, scores.theta),
    dimensionality: isSparse(data) ? undefined : dimensionality(data, scale),
    person_fit: peopleFit(data, scale, scores.theta),
  };
  return { diagnosis, scale, scores };
}

export const diagnose = (data: ResponseData, scale?: Scale, options?: DiagnosisOptions): Diagnosis =>
  diagnosisOf(data, scale, options).diagnosis;
