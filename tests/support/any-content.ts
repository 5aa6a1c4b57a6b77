import fc from "fast-check";
import { contentSchema } from "@/lib/catalog/questions";
import { anyCatalog } from "./arbitraries";

const pieces = [
  ..."=+-@'\"#~{}:|,;*_$\\<>&[]/% \n\t",
  "\r\n",
  "\n\n",
  "->",
  "::",
  "//",
  "NA",
  "a",
  "B",
  "1",
  "0.5",
  "é",
  "日",
  "😀",
  "\u200b",
  "\x07",
  "\uffff",
  "_x0041_",
  "$x^2$",
  "{{1}}",
  "<b>",
  "</b>",
  "true",
  "word",
];

/** Full of what one format or another gives a meaning to. */
export const awkwardText = fc
  .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 5 })
  .map((parts) => parts.join(""));

const text = awkwardText.map((value) => (value.trim() ? value : `${value}x`));
const [flag, credit, number] = [
  fc.boolean(),
  fc.constantFrom(0, 0.5, 1 / 3, 1),
  fc.constantFrom(0, -2, 0.1 + 0.2, 1e21, 1250),
];
const list = (entry, minLength = 1) => fc.array(entry, { minLength, maxLength: 4 });
const some = (required, optional = {}) =>
  fc.record({ ...required, ...optional }, { requiredKeys: Object.keys(required), noNullPrototype: true });
const type = fc.constantFrom;

const optionsOf = (extras) =>
  fc
    .tuple(list(some({ text }, extras), 2), type("abcd", "dcba", "wxyz"))
    .map(([options, ids]) => options.map((option, at) => ({ id: ids[at], ...option })));
const choice = (name, common) =>
  some(
    {
      type: type(name),
      options: optionsOf({ feedback: text, credit, fixed: flag }),
      key: fc.nat(1),
      ...common.required,
    },
    { shuffle: flag, ...common.optional },
  ).map((content) => {
    const { id } = content.options[content.key];
    return { ...content, key: name === "multiple_choice" ? [...new Set([content.options.at(-1).id, id])] : id };
  });
const typed = ({ required, optional }) => [
  some(
    { type: type("short_text"), key: list(text), ...required },
    {
      wildcards: flag,
      case_sensitive: flag,
      other_answers: list(some({ key: text, credit }, { feedback: text })),
      ...optional,
    },
  ),
  some(
    { type: type("numeric"), key: fc.oneof(number, type("2/3", "1,5")), ...required },
    { tolerance: credit, unit: awkwardText, other_answers: list(some({ key: number, credit })), ...optional },
  ),
];

const common = {
  required: { prompt: text },
  optional: { hints: list(text, 0), explanation: awkwardText, feedback: some({}, { right: text, wrong: text }) },
};
const question = (name, required = {}, optional = {}) =>
  some({ type: type(name), ...common.required, ...required }, { ...common.optional, ...optional });

const anyContent = fc
  .oneof(
    ...["single_choice", "multiple_choice", "drop_down"].map((name) => choice(name, common)),
    ...typed(common),
    question("true_false", { key: flag }),
    question(
      "matching",
      { pairs: list(some({ text, match: text }), 2) },
      { distractors: list(text), all_or_nothing: flag },
    ),
    question("ordering", { key: list(text, 2) }, { distractors: list(text) }),
    question("cloze", {
      blanks: list(fc.oneof(choice("drop_down", {}), ...typed({ optional: { weight: type(1, 2) } }))),
    }),
    question("slider", { min: type(-5), max: type(10), key: fc.nat(10) }, { step: type(0.5, 1) }),
    question("flashcard", { back: text }),
    question("open_text", {}, { rubric: text }),
    some({ type: type("rating"), prompt: text, options: optionsOf({}) }, { reversed: flag }),
  )
  .filter((content) => contentSchema.safeParse(content).success);

const itemExtras = some(
  { display_name: awkwardText },
  {
    content: anyContent,
    difficulty: credit,
    test_only: flag,
    reference: awkwardText,
    attributes: fc.dictionary(text, list(awkwardText), { maxKeys: 2 }),
    own_field: text,
  },
);

/** A valid catalog with questions of every type, topics that may share a name, and fields that Ogive does not read. */
export const anyAuthoredCatalog = fc
  .tuple(
    anyCatalog,
    fc.array(itemExtras, { minLength: 25, maxLength: 25 }),
    list(awkwardText),
    some(
      {},
      { description: awkwardText, scaling: type(1.702), tests: type([], [{ test_id: "all", display_name: "=All" }]) },
    ),
    flag,
  )
  .map(([catalog, extras, names, details, isReversed]) => ({
    ...catalog,
    ...details,
    items: catalog.items.map((item, at) => {
      const { content } = extras[at];
      const own = content && (item.scorable ? content : { type: "theory", prompt: content.prompt });
      return { ...item, ...extras[at], content: own, irt: own?.type === "rating" ? undefined : item.irt };
    }),
    topics: catalog.topics.map((topic, at) => ({
      ...topic,
      display_name: names[at % names.length],
      item_refs: isReversed ? topic.item_refs.toReversed() : topic.item_refs,
    })),
  }))
  .map((catalog) => JSON.parse(JSON.stringify(catalog)));
