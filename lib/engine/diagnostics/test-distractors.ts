import { forEachAnswer, type ResponseData } from "../calibration/response-data";
import { distractorAnalysis, type Choice, type Distractors } from "./distractors";
import { restAbilities } from "./rest-abilities";
import type { Scale } from "./scale";
import { totalsOf } from "./totals";

/**
 * The distractors of a whole test. `chosen` has the answers of `scored`, as places among each item's `options`. Without a
 * scale, ability is the share of a person's other answers that are right.
 */
export function testDistractors(
  scored: ResponseData,
  chosen: ResponseData,
  options: readonly (readonly { id: string; isKey: boolean }[])[],
  scale?: Scale,
): (Distractors & { id: string })[] {
  const { score, answered } = totalsOf(
    scored,
    options.map(() => 1),
  );
  const abilityOf = scale && restAbilities(scored, scale);
  // People who agree in both option and ability are counted together.
  const tallies = options.map((own) => own.map(() => new Map<number, number>()));
  forEachAnswer(chosen, (person, item, place, weight) => {
    const others = (answered[person] ?? 0) - 1;
    const rest = ((score[person] ?? 0) - Number(options[item]?.[place]?.isKey)) / others;
    const known = abilityOf ? abilityOf(person, item) : others > 0 ? rest : undefined;
    const ability = known ?? 0.5;
    const tally = tallies[item]?.[place];
    tally?.set(ability, (tally.get(ability) ?? 0) + weight);
  });
  const inOrder = new Intl.Collator("en", { numeric: true }).compare;
  return options.map((own, item) => {
    const choices = own.flatMap(({ id }, place) =>
      Array.from(tallies[item]?.[place] ?? [], ([ability, weight]): Choice => ({ options: [id], ability, weight })),
    );
    return {
      id: scored.itemIds[item] ?? "",
      ...distractorAnalysis(
        own.toSorted((one, other) => inOrder(one.id, other.id)),
        choices,
      ),
    };
  });
}
