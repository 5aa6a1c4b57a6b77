import { seededRandom } from "@/lib/engine/random";
import { itemRefs } from "./catalogs";
import { normal } from "./statistics";

export const [MISKEYED, DRIFTING] = ["q3", "q7"];
const OPTIONS = ["a", "b", "c", "d"];

/**
 * A course whose difficulties are the opposite of the truth, and simulated learners for it. The right option is always
 * B, but MISKEYED has the key A; and DRIFTING is far easier for the later half of the learners.
 */
export function flawedCourse(catalog_id, { items, learners }) {
  const random = seededRandom("flawed course");
  const truth = Array.from({ length: items }, (_, at) => ({
    ...{ id: `q${at + 1}`, a: 1.2 + random() },
    b: `q${at + 1}` === DRIFTING ? 1 : 3.2 * ((at * 0.618) % 1) - 1.6,
  }));
  const catalog = {
    catalog_id,
    display_name: "Flawed course",
    items: truth.map(({ id, b }, at) => ({
      ...{ item_id: id, display_name: `Question ${at + 1}`, scorable: true, difficulty: 1 / (1 + Math.exp(b)) },
      content: {
        ...{ type: "single_choice", prompt: `Prompt of ${id}`, key: id === MISKEYED ? "a" : "b" },
        options: OPTIONS.map((option) => ({ id: option, text: `Option ${option}` })),
      },
    })),
    topics: [{ topic_id: "all", display_name: "All", item_refs: itemRefs(...truth.map(({ id }) => id)) }],
  };
  const people = Array.from({ length: learners }, (_, at) => {
    const theta = normal(random);
    const choiceOn = ({ id, a, b }) => {
      const difficulty = id === DRIFTING && at >= learners / 2 ? b - 2.5 : b;
      return random() < 1 / (1 + Math.exp(-a * (theta - difficulty))) ? "b" : "acd"[Math.floor(3 * random())];
    };
    return { id: `u${at}`, theta, choices: Object.fromEntries(truth.map((item) => [item.id, choiceOn(item)])) };
  });
  /** A learner's answers to about this share of the items, a minute after those of the learner before. */
  const eventsOf = ({ choices }, at, share = 1) =>
    catalog.items
      .filter(() => random() < share)
      .map(({ item_id, content }, k) => ({
        ...{ type: "attempt", item_id, topic_id: "all", score: Number(choices[item_id] === content.key) },
        timestamp: new Date(Date.UTC(2026, 0, 1, 0, at, k)).toISOString(),
      }));
  const tableOf = (some = people) =>
    [
      truth.map(({ id }) => id),
      ...some.map(({ choices }) => Object.values(choices).map((id) => id.toUpperCase())),
    ].join("\n");
  return { catalog, truth, people, eventsOf, tableOf };
}
