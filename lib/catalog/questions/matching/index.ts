import { z } from "zod";
import { failsAs } from "@/lib/validation";
import { filledText } from "../../fields";
import { authorsWords, distractorLines } from "../key-lines";
import { idsOf, numbered, optionText, selection } from "../options";
import { defineQuestion, questionFields, scoreOfParts } from "../question-type";

const fields = z.strictObject({
  type: z.literal("matching"),
  ...questionFields,
  /** Several may have the same match. */
  pairs: z
    .array(z.strictObject({ text: filledText, match: filledText }))
    .min(1)
    .max(100),
  /** Offered with the matches, and right for none. */
  distractors: z.array(filledText).max(100).optional(),
  all_or_nothing: z.boolean().optional(),
});

type Matching = z.infer<typeof fields>;

const matchesOf = ({ pairs }: Matching) => pairs.map(({ match }) => match);
const optionsOf = (content: Matching) => numbered([...matchesOf(content), ...(content.distractors ?? [])]);
const solution = (content: Matching) => idsOf(optionsOf(content), matchesOf(content));

const schema = fields.refine((content) => optionsOf(content).length > 1, {
  path: ["pairs"],
  ...failsAs("too_few_matches"),
});

export const matching = defineQuestion(schema, {
  defaults: { pairs: [0, 1].map(() => ({ text: "", match: "" })) },
  form: (content) => ({
    kind: "matching" as const,
    rows: content.pairs.map(({ text }) => text),
    options: optionsOf(content),
    shuffle: true,
  }),
  /** A row that is left empty is wrong. */
  mark(content, response) {
    const given = Array.isArray(response) && response.length === content.pairs.length ? response : [];
    if (!selection(optionsOf(content), given.filter(Boolean))) return { invalid: "choose_matches" };
    const parts = solution(content).map((id, at) => Number(given[at] === id));
    return scoreOfParts(parts, content.all_or_nothing);
  },
  solution,
  keyLines: ({ pairs, distractors }) => [
    ...pairs.map(({ text, match }) => ({ text: `${text} → ${match}`, credit: 1 })),
    ...distractorLines(distractors),
  ],
  describe: (content, entries) =>
    content.pairs.map(({ text }, at) => authorsWords(`${text} → ${optionText(optionsOf(content), entries[at])}`)),
});
