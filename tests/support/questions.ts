import { itemRefs } from "./catalogs";

const options = (...texts) => texts.map((text) => ({ id: text.toLowerCase(), text }));

/** One question of each type, by its type. */
export const questions = {
  single_choice: {
    prompt: "Which is a mammal?",
    options: [{ id: "shark", text: "Shark", feedback: "A shark has gills." }, ...options("Whale", "Squid")],
    key: "whale",
    shuffle: true,
  },
  multiple_choice: { prompt: "Which are prime?", options: options("Two", "Three", "Four"), key: ["two", "three"] },
  true_false: { prompt: "Ice floats on water.", key: true },
  drop_down: { prompt: "Which is a metal?", options: options("Neon", "Iron"), key: "iron" },
  numeric: { prompt: "What is half of 3?", key: 1.5 },
  short_text: { prompt: "Name the capital of Peru.", key: ["Lima"] },
  matching: {
    prompt: "Match each country to its capital.",
    pairs: [
      { text: "Kenya", match: "Nairobi" },
      { text: "Norway", match: "Oslo" },
    ],
    distractors: ["Quito"],
  },
  ordering: { prompt: "Order these from the smallest.", key: ["Atom", "Cell", "Organ", "Body"] },
  cloze: {
    prompt: "Water boils at {{1}} degrees and becomes {{2}}, which is a {{3}}.",
    blanks: [
      { type: "numeric", key: 100, weight: 2 },
      { type: "short_text", key: ["steam"] },
      { type: "drop_down", options: options("Gas", "Solid"), key: "gas", shuffle: true },
    ],
  },
  slider: { prompt: "How many degrees has a right angle?", min: 0, max: 100, step: 10, key: 90 },
  flashcard: { prompt: "The French for dog", back: "le chien" },
  open_text: { prompt: "Why is the sky blue?", rubric: "Look for scattering." },
};

/** A course of these questions, each with its type as its id, and a fixed test "all" that asks them in order. */
export function questionCatalog(catalog_id, types = Object.keys(questions), delivery = {}) {
  return {
    catalog_id,
    display_name: `Course ${catalog_id}`,
    items: types.map((type) => ({
      item_id: type,
      display_name: type,
      scorable: true,
      content: { type, ...structuredClone(questions[type]) },
    })),
    topics: [{ topic_id: "mixed", display_name: "Mixed", item_refs: itemRefs(...types) }],
    tests: [
      {
        test_id: "all",
        display_name: "Every type",
        delivery: { allow_back: false, ...delivery },
        design: { form: { type: "fixed" } },
      },
    ],
  };
}
