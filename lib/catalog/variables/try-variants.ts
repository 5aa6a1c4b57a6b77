/* What publishing asks of a question beyond its shape. A stored catalog is not held to it. */
import { seededRandom } from "@/lib/engine/random";
import { problem, type Problem } from "@/lib/errors";
import { check, isRecord } from "@/lib/validation";
import { PLACEHOLDER } from "../fields";
import {
  contentSchema,
  isQuestion,
  markdownOf,
  questionType,
  rulesNamed,
  type Content,
  type QuestionContent,
} from "../questions";
import { isEndless } from "../questions/typed-number";
import { drawCount, drawInputs, inputsAt, workOut, type VariantValues } from "./draw";
import { settingsIn } from "./fill";
import { drawValues, hasEqualOptions, hasVariables, inLanguage, PROVEN_SEED, withValues } from "./variant";
import type { WithVariables } from "./variant";

/** Formulas are worked out for every draw up to this many, and else for a sample of this size. */
const DRAWS_TRIED = 2000;
/** So many of them are also checked whole, with those that have an unusual value. */
const VARIANTS_TRIED = 20;

const faultsOf = (content: QuestionContent, isVariant: boolean): Problem[] =>
  (questionType(content).faults?.(content, isVariant) ?? []).map((fault) => problem(...fault));

export const describeValues = (values: VariantValues): string =>
  Object.entries(values)
    .map(([name, value]) => `${name} = ${typeof value === "string" ? JSON.stringify(value) : String(value)}`)
    .join(", ");

const withTheValues = ({ path, message }: Problem, inputs: VariantValues) =>
  problem(path, "with_values", { problem: message, values: describeValues(inputs), count: Object.keys(inputs).length });

function unknownNames(content: WithVariables): Problem[] {
  return markdownOf(content).flatMap(([path, text]) => {
    const settingAt = settingsIn(text, "markdown");
    // Within a formula, {{x}} may be TeX's own braces.
    const isUnknown = ({ index, 1: name = "" }: RegExpExecArray) =>
      !Object.hasOwn(content.variables ?? {}, name) &&
      (settingAt(index) === "prose" || !/[\^_{}a-z]$/.test(text.slice(0, index)));
    const name = [...text.matchAll(PLACEHOLDER)].find(isUnknown)?.[1];
    return name ? problem(path, "unknown_variable", { name }) : [];
  });
}

/** A key that is a placeholder, which no variable has filled. */
function strayPlaceholders(content: { type: string }, within = ""): Problem[] {
  const { valueFields = [], mathFields = [] } = rulesNamed(content.type) ?? {};
  const visit = (value: unknown, path: string, field: string): Problem[] => {
    if (Array.isArray(value)) return value.flatMap((entry, at) => visit(entry, `${path}[${at}]`, field));
    if (typeof value === "string") {
      const isKey = valueFields.includes(field) || mathFields.includes(field);
      const [name] = isKey ? [...value.matchAll(PLACEHOLDER)].map((match) => match[1]) : [];
      return name ? [problem(path, "unknown_variable", { name })] : [];
    }
    if (!isRecord(value)) return [];
    const prefix = path && `${path}.`;
    if (value !== content && typeof value.type === "string") return strayPlaceholders(value as typeof content, path);
    return Object.entries(value).flatMap(([name, entry]) => visit(entry, prefix + name, name));
  };
  return visit(content, within, "");
}

function problemsOfVariant(variant: QuestionContent): Problem[] {
  const checked = check(contentSchema, variant);
  return checked.ok ? [...strayPlaceholders(variant), ...faultsOf(variant, true)] : checked.problems;
}

/** Says whether a variant is the first in which some variable is negative, zero, one, a fraction or endless. */
function isUnusual(): (values: VariantValues) => boolean {
  const met = new Set<string>();
  return (values) => {
    const before = met.size;
    for (const [name, value] of Object.entries(values)) {
      const isNumber = typeof value === "number";
      met.add(
        isNumber ? `${name} ${Math.sign(value)} ${value === 1} ${Number.isInteger(value)} ${isEndless(value)}` : name,
      );
    }
    return met.size > before;
  };
}

function tryVariants(content: WithVariables): Problem[] {
  const count = drawCount(content);
  const random = seededRandom("publishing");
  const draws = Array.from({ length: Math.min(count, DRAWS_TRIED) }, (_, at) =>
    count > DRAWS_TRIED ? drawInputs(content, random) : inputsAt(content, at),
  );
  const usable: { inputs: VariantValues; values: VariantValues }[] = [];
  let unmet = { at: 0, inputs: {} };
  for (const inputs of draws) {
    const outcome = workOut(content, inputs);
    if ("error" in outcome)
      return [withTheValues(problem(outcome.path, outcome.error.code, outcome.error.values), inputs)];
    if ("values" in outcome) usable.push({ inputs, values: outcome.values });
    else if (outcome.unmet >= unmet.at) unmet = { at: outcome.unmet, inputs };
  }
  const [first] = usable;
  if (!first)
    return [
      problem(`require[${unmet.at}]`, "never_met", { count: draws.length, values: describeValues(unmet.inputs) }),
    ];

  const stride = Math.ceil(usable.length / VARIANTS_TRIED);
  const unusual = isUnusual();
  for (const { inputs, values } of usable.filter((draw, at) => unusual(draw.values) || at % stride === 0)) {
    const variant = withValues(content, values);
    const problems = hasEqualOptions(content, variant) ? [] : problemsOfVariant(variant);
    if (problems.length > 0) return problems.map((found) => withTheValues(found, inputs));
  }
  return drawValues(content, PROVEN_SEED)
    ? []
    : [problem("variables", "options_always_equal", { values: describeValues(first.inputs) })];
}

/** The questions whose variants have passed. A course is published again and again with most of them unchanged. */
const sound = new Set<string>();
const MOST_REMEMBERED = 2000;
const LONGEST_REMEMBERED = 5000;

/** With paths from the content, which must have passed its schema. */
export function publishingProblems(given: Content, language: string | undefined): Problem[] {
  if (!isQuestion(given)) return [];
  const content = inLanguage(given, language);
  if (!hasVariables(content)) return [...strayPlaceholders(content), ...faultsOf(content, false)];
  const key = JSON.stringify(content);
  if (sound.has(key)) return [];
  const unknown = unknownNames(content);
  const problems = unknown.length > 0 ? unknown : tryVariants(content);
  if (sound.size >= MOST_REMEMBERED) sound.clear();
  if (problems.length === 0 && key.length <= LONGEST_REMEMBERED) sound.add(key);
  return problems;
}
