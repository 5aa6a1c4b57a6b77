import { signInKey, spellingKey } from "./names";
import type { RosterLearner } from "./roster";

export interface PlacedLearner extends RosterLearner {
  /** What the class will call them. */
  placedName: string;
  /** `numbered` is a second learner of one name; `present` is in the class already, and is not added again. */
  outcome: "new" | "numbered" | "present";
}

/** The name, or if the class has it, the name with the first number that is free. It is then taken. */
export function takeName(taken: Set<string>, name: string): string {
  let free = name;
  for (let number = 2; taken.has(signInKey(free)); number++) free = `${name} ${number}`;
  taken.add(signInKey(free));
  return free;
}

const withoutNumber = (name: string) => name.replace(/ \d+$/, "");

/**
 * What adding a list to a class does. Each learner who is there answers for one line of the list, so the whole list can be
 * given again with a few more names, and a name that it has twice is two learners.
 */
export function placeNames(present: readonly RosterLearner[], listed: readonly RosterLearner[]): PlacedLearner[] {
  const taken = new Set(present.map(({ name }) => signInKey(name)));
  const knownIds = new Map(present.map((learner) => [learner.rosterId, learner]));
  const listedIds = new Set<string>();
  const unmatched = new Set(present);
  const byName = new Map<string, RosterLearner[]>();
  for (const learner of present) {
    const bare = withoutNumber(learner.name);
    // "Sam Lee 2" is a Sam Lee only where there is a first.
    for (const key of new Set([spellingKey(learner.name), ...(taken.has(signInKey(bare)) ? [spellingKey(bare)] : [])]))
      byName.set(key, [...(byName.get(key) ?? []), learner]);
  }

  function matchOf({ name, rosterId }: RosterLearner): RosterLearner | undefined {
    if (rosterId && knownIds.has(rosterId)) return knownIds.get(rosterId);
    return byName.get(spellingKey(name))?.find((other) => unmatched.has(other) && !(rosterId && other.rosterId));
  }

  return listed.flatMap((learner): PlacedLearner | [] => {
    if (learner.rosterId && listedIds.has(learner.rosterId)) return [];
    if (learner.rosterId) listedIds.add(learner.rosterId);
    const match = matchOf(learner);
    if (match) {
      unmatched.delete(match);
      return { ...learner, placedName: match.name, outcome: "present" };
    }
    const placedName = takeName(taken, learner.name);
    return { ...learner, placedName, outcome: placedName === learner.name ? "new" : "numbered" };
  });
}
