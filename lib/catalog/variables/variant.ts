/* A question as one learner gets it: in the course's language, with values in place of its variables. */
import { cachedBy } from "@/lib/engine/math";
import { seededRandom } from "@/lib/engine/random";
import { isRecord } from "@/lib/validation";
import { soleVariable } from "../fields";
import { isQuestion, questionType, rulesNamed, type Content, type QuestionContent } from "../questions";
import { shownOf } from "../questions/carry-response";
import type { AnswerForm } from "../questions/question-type";
import { drawCount, drawInputs, inputsAmong, workOut, type VariantValues } from "./draw";
import { fill, type Filling } from "./fill";
import type { Template } from "./schema";

export type { VariantValues };

export type WithVariables = QuestionContent & Template;

export const hasVariables = (content: Content | undefined): content is WithVariables =>
  content !== undefined && "variables" in content && Object.keys(content.variables ?? {}).length > 0;

type Rules = ReturnType<typeof rulesNamed>;

function filledValue(value: unknown, field: string, rules: Rules, filling: Filling): unknown {
  if (Array.isArray(value)) return value.map((entry) => filledValue(entry, field, rules, filling));
  if (isRecord(value)) {
    const own = typeof value.type === "string" ? rulesNamed(value.type) : rules;
    return Object.fromEntries(
      Object.entries(value).map(([name, entry]) => [name, filledValue(entry, name, own, filling)]),
    );
  }
  if (typeof value !== "string" || !value.includes("{{")) return value;
  const name = rules?.valueFields?.includes(field) ? soleVariable(value) : undefined;
  if (name !== undefined && Object.hasOwn(filling.values, name)) return filling.values[name];
  const isPlain = (rules?.plainFields ?? ["key"]).includes(field);
  return fill(value, rules?.mathFields?.includes(field) ? "math" : isPlain ? "plain" : "markdown", filling);
}

/** The question with these values in its texts and keys. It has no variables left. */
export function withValues(content: WithVariables, values: VariantValues): QuestionContent {
  const { variables, require, ...rest } = content;
  const filling = { variables, require, values, language: "language" in content ? content.language : undefined };
  return filledValue(rest, "", undefined, filling) as QuestionContent;
}

const distinctTexts = (texts: readonly string[] = []) => new Set(texts.map((text) => text.replace(/\s/g, ""))).size;

const countsOf = ({ options, rows, blanks = [] }: AnswerForm): number[] => [
  distinctTexts(options?.map(({ text }) => text)),
  distinctTexts(rows),
  ...blanks.flatMap(countsOf),
];

const shapeOf = cachedBy((content: QuestionContent) => countsOf(questionType(content).form(content)).join());

/** Whether options or rows that the author wrote differently have come out the same. */
export const hasEqualOptions = (template: QuestionContent, variant: QuestionContent): boolean =>
  shapeOf(template) !== shapeOf(variant);

const MOST_DRAWS = 5000;

/** The seed's different variants, in order. It ends when no new one turns up. */
export function* variantsFrom(content: WithVariables, seed: string): Generator<VariantValues> {
  const random = seededRandom(seed);
  const count = drawCount(content);
  const tried = new Set<string>();
  const shown = new Set<string>();
  for (let draws = 0; draws < MOST_DRAWS && tried.size < count; draws++) {
    const inputs = drawInputs(content, random);
    const key = JSON.stringify(inputs);
    if (tried.has(key)) continue;
    tried.add(key);
    const outcome = workOut(content, inputs);
    if (!("values" in outcome)) continue;
    const variant = withValues(content, outcome.values);
    const look = shownOf(variant);
    if (shown.has(look) || hasEqualOptions(content, variant)) continue;
    shown.add(look);
    yield outcome.values;
  }
}

/** The seed that publishing has tried, for the rare seed that gives nothing. */
export const PROVEN_SEED = "";

/** The seed's first variant that is not among `seen`; or else the one seen longest ago. Nothing if there is none. */
export function drawValues(
  content: WithVariables,
  seed: string,
  seen: readonly VariantValues[] = [],
): VariantValues | undefined {
  const lookOf = (values: VariantValues) => shownOf(withValues(content, values));
  const looks = seen.map(lookOf);
  let oldest: { values: VariantValues; age: number } | undefined;
  for (const values of variantsFrom(content, seed)) {
    const age = looks.length > 0 ? looks.indexOf(lookOf(values)) : -1;
    if (age < 0) return values;
    if (!oldest || age > oldest.age) oldest = { values, age };
  }
  return oldest?.values ?? (seed === PROVEN_SEED ? undefined : drawValues(content, PROVEN_SEED));
}

/** For pages that show a question to its author: always the same one of its variants. */
export const exampleOf = (content: Content): Content =>
  hasVariables(content) ? withValues(content, drawValues(content, PROVEN_SEED) ?? {}) : content;

/**
 * The values that a learner was given, under a question that may have been edited since: those that were drawn stay, and
 * the formulas are worked out again. Nothing if they no longer fit.
 */
export function carryValues(content: WithVariables, given: VariantValues): VariantValues | undefined {
  const inputs = inputsAmong(content, given);
  const outcome = inputs && workOut(content, inputs, false);
  return outcome && "values" in outcome ? outcome.values : undefined;
}

const byLanguage = cachedBy<QuestionContent, Map<string, QuestionContent>>(() => new Map());

/** A question that names no language of its own is in its course's. The same arguments give the same object. */
export function inLanguage<Given extends Content>(content: Given, language: string | undefined): Given {
  if (!language || !isQuestion(content) || ("language" in content && content.language)) return content;
  const known = byLanguage(content);
  const made = known.get(language) ?? { ...content, language };
  known.set(language, made);
  return made as Given;
}
