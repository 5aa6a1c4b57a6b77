/* The response processing of QTI 2 and 3. */
import { child, elements, textOf, type XmlElement } from "../../xml";
import type { Responses, Rules } from "./slot";
import { evaluate, isTrue, tidyValue, Unfollowed, type Scope, type Value } from "./v2-expressions";

const valuesIn = (parent: XmlElement | undefined): string[] =>
  elements(parent, "value").map((value) => tidyValue(textOf(value)));

export interface Declaration {
  baseType?: string;
  cardinality?: string;
  correct: string[];
  entries: { key: string; points: number; caseSensitive?: string }[];
  mapping?: XmlElement["attributes"];
}

export function declarationsOf(item: XmlElement): Map<string, Declaration> {
  return new Map(
    elements(item, "responseDeclaration").map((node) => {
      const { identifier = "", baseType, cardinality } = node.attributes;
      const mapping = child(node, "mapping");
      const entries = elements(mapping, "mapEntry").map(
        ({ attributes: { mapKey = "", mappedValue, caseSensitive } }) => ({
          key: tidyValue(mapKey),
          points: Number(mappedValue) || 0,
          caseSensitive,
        }),
      );
      return [
        identifier,
        {
          baseType,
          cardinality,
          correct: valuesIn(child(node, "correctResponse")),
          entries,
          mapping: mapping?.attributes,
        },
      ];
    }),
  );
}

/** What is declared right or, failing that, what earns points. */
export const rightValues = (declared: Declaration | undefined): string[] =>
  declared?.correct.length
    ? declared.correct
    : (declared?.entries ?? []).flatMap(({ key, points }) => (points > 0 ? key : []));

function mapped({ entries, mapping = {}, baseType = "" }: Declaration, given: Value): number {
  const { defaultValue = "0", lowerBound = "-Infinity", upperBound = "Infinity" } = mapping;
  const isKey = (key: string, value: string) =>
    key === value || (/float|integer/.test(baseType) && Number(key) === Number(value));
  const entryFor = (value: string) =>
    entries.find(({ key }) => isKey(key, value)) ??
    entries.find(
      ({ key, caseSensitive }) =>
        baseType === "string" && caseSensitive !== "true" && key.toLowerCase() === value.toLowerCase(),
    );
  const total = given.reduce((sum, value) => sum + (entryFor(value)?.points ?? Number(defaultValue)), 0);
  return Math.min(Number(upperBound), Math.max(Number(lowerBound), total));
}

/** Whether to go on. */
function run(rules: readonly XmlElement[], scope: Scope): boolean {
  return rules.every((rule) => {
    const [first, ...rest] = elements(rule);
    if (rule.name === "setOutcomeValue")
      return scope.variables.set(rule.attributes.identifier ?? "", evaluate(first, scope));
    if (rule.name === "responseProcessingFragment") return run(elements(rule), scope);
    if (rule.name === "exitResponse") return false;
    if (rule.name !== "responseCondition") throw new Unfollowed();
    const branch = [first, ...rest].find(
      (each) => each?.name === "responseElse" || isTrue(evaluate(elements(each)[0], scope)),
    );
    return run(elements(branch).slice(branch?.name === "responseElse" ? 0 : 1), scope);
  });
}

export const feedbackId = ({
  attributes: { outcomeIdentifier = "", identifier = "", showHide = "show" },
}: XmlElement): string => identifier && `${outcomeIdentifier} ${showHide} ${identifier}`;

export const outcomeDefaults = (item: XmlElement): Map<string, Value> =>
  new Map(
    elements(item, "outcomeDeclaration").map((node) => {
      const { identifier = "", baseType = "" } = node.attributes;
      const given = valuesIn(child(node, "defaultValue"));
      return [identifier, given.length === 0 && /float|integer/.test(baseType) ? ["0"] : given];
    }),
  );

/** With `isDeclaredOnly`, or under one of the standard's templates, a response is scored by its declaration. */
export function markerFor(item: XmlElement, feedbackIds: readonly string[], isDeclaredOnly: boolean): Rules["mark"] {
  const declarations = declarationsOf(item);
  const processing = child(item, "responseProcessing");
  const rules = isDeclaredOnly ? [] : elements(processing);
  const isMatchOnly = /match_correct/.test(processing?.attributes.template ?? "");
  const defaults = outcomeDefaults(item);
  const byDeclaration = (responses: Responses) =>
    [...responses].reduce((score, [id, given]) => {
      const declared = declarations.get(id);
      if (declared?.entries.length && !isMatchOnly) return score + mapped(declared, given);
      const hits = given.filter((value) =>
        declared?.correct.some((right) => right === value || Number(right) === Number(value)),
      ).length;
      return (
        score +
        Number(
          hits > 0 &&
            hits === given.length &&
            (declared?.cardinality === "single" || hits === declared?.correct.length),
        )
      );
    }, 0);

  return (responses) => {
    const variables = new Map([...defaults, ...responses]);
    run(rules, {
      variables,
      isOrdered: [...declarations.values()].some(({ cardinality }) => cardinality === "ordered"),
      correct: (id) => declarations.get(id)?.correct ?? [],
      mapped: (id) => mapped(declarations.get(id) ?? { correct: [], entries: [] }, variables.get(id) ?? []),
    });
    const shown = feedbackIds.filter((id) => {
      const [outcome = "", showHide, identifier = ""] = id.split(" ");
      return rules.length > 0 && (variables.get(outcome) ?? []).includes(identifier) === (showHide === "show");
    });
    return { score: rules.length > 0 ? Number(variables.get("SCORE")?.[0] ?? 0) : byDeclaration(responses), shown };
  };
}
