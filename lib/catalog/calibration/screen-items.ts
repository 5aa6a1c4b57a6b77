/* What each item's answers show when they are set against their people's abilities from all other items. */
import type { ResponseData } from "@/lib/engine/calibration/response-data";
import { findChangePoint, type ChangePoint } from "@/lib/engine/diagnostics/change-point";
import { distractorAnalysis, type Distractors } from "@/lib/engine/diagnostics/distractors";
import { restAbilities } from "@/lib/engine/diagnostics/rest-abilities";
import { modelsOf, type Scale } from "@/lib/engine/diagnostics/scale";
import { expectedScore } from "@/lib/engine/irt/item-model";
import { isQuestion, markedBy, questionType } from "../questions";
import type { CatalogItem } from "../schema";
import { categoryOf, type Subject } from "./evidence";
import { findValueEffect, type ValueEffect } from "./screen-values";

export interface Screening {
  changed?: ChangePoint;
  distractors?: Distractors;
  values?: ValueEffect;
}

/** The options of a question that is answered by choosing, in the author's order. */
export function optionsOf({ content }: CatalogItem): { id: string; text: string; isKey: boolean }[] | undefined {
  if (!isQuestion(content) || markedBy(content) === "scale") return undefined;
  const type = questionType(content);
  const form = type.form(content);
  const solution = type.solution(content);
  if ((form.kind !== "choice" && form.kind !== "select") || !Array.isArray(solution)) return undefined;
  return form.options?.map(({ id, text }) => ({ id, text, isKey: solution.includes(id) }));
}

export function screenItems(subjects: readonly Subject[], data: ResponseData, scale: Scale): Screening[] {
  const abilityOf = restAbilities(data, scale);
  const models = modelsOf(scale);
  const places = new Map(data.personIds?.map((id, at) => [Number(id), at]));
  return subjects.map(({ item, evidence: { people, scores, times, choices, variants }, categories }, place) => {
    const abilities = people.map((person) => abilityOf(places.get(person) ?? 0, place) ?? 0);
    const model = models.get(item.item_id);
    const options = optionsOf(item);
    const residual = (score: number, at: number) =>
      model ? (categoryOf(score, categories) - expectedScore(model, abilities[at] ?? 0)) / (categories - 1) : 0;
    const chosen = choices.flatMap((own, at) => (own ? { options: own, ability: abilities[at] ?? 0 } : []));
    return {
      changed: times && findChangePoint(scores.map(residual)),
      values: variants && findValueEffect(item, variants, model ? scores.map(residual) : scores),
      distractors: options && chosen.length > 0 ? distractorAnalysis(options, chosen) : undefined,
    };
  });
}
