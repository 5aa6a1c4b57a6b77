import { z } from "zod";
import { addProblem, failsAs } from "@/lib/validation";
import { filledText } from "../../fields";
import { authorsWords } from "../key-lines";
import { matching } from "../matching";
import { multipleChoice } from "../multiple-choice";
import { optionText } from "../options";
import { defineQuestion, questionFields, type AnswerRules, type FormOption } from "../question-type";
import { oneOfRules } from "../single-choice";
import { inEnglish } from "../words";
import { IMAGE, inReadingOrder } from "./places";

const percent = z.number().min(0).max(100);

const place = z.strictObject({
  /** Its middle, in per cent of the picture's width from the left and of its height from the top. */
  x: percent,
  y: percent,
  /** Of an area to outline. */
  width: percent.optional(),
  height: percent.optional(),
  /** Where it is, for someone who cannot see the picture. */
  description: filledText.optional(),
  /** Either every place has a label, which the learner must give it, or some are right to pick. */
  label: filledText.optional(),
  right: z.boolean().optional(),
});

const fields = z.strictObject({
  type: z.literal("picture"),
  ...questionFields,
  /** One image, in Markdown. */
  image: filledText.refine((markdown) => markdown.trim() === "" || IMAGE.test(markdown), failsAs("not_one_image")),
  places: z.array(place).min(1).max(50),
  /** Labels that are right for no place. */
  distractors: z.array(filledText).max(100).optional(),
  all_or_nothing: z.boolean().optional(),
});

type Picture = z.infer<typeof fields>;

const isLabelling = ({ places }: Picture) => places.some(({ label }) => label !== undefined);

const schema = fields.superRefine((content, context) => {
  const { places, distractors = [] } = content;
  if (!isLabelling(content)) {
    if (places.length < 2 || !places.some(({ right }) => right)) addProblem(context, ["places"], "no_right_place");
    return;
  }
  for (const [at, { label }] of places.entries()) if (!label) addProblem(context, ["places", at, "label"], "required");
  if (new Set([...places.map(({ label }) => label), ...distractors]).size < 2)
    addProblem(context, ["places"], "too_few_matches");
});

interface AsList {
  rules: Omit<AnswerRules<object>, "form" | "defaults">;
  list: object;
  form: { options: FormOption[]; rows: string[]; shuffle: boolean } | { options: FormOption[]; multiple: boolean };
}

/** The places as a list, which is a matching or a choice question, and is marked and described as one. */
function asList(content: Picture): AsList {
  const { distractors, all_or_nothing } = content;
  const places = inReadingOrder(content.places).map(({ description, label = "", right }, at) => ({
    id: String(at + 1),
    text: description
      ? inEnglish("picture.described", { number: at + 1, description })
      : inEnglish("picture.place", { number: at + 1 }),
    label,
    right,
  }));
  if (isLabelling(content)) {
    const pairs = places.map(({ text, label }) => ({ text, match: label }));
    const list = { type: "matching" as const, prompt: "", pairs, distractors, all_or_nothing };
    return { rules: matching, list, form: matching.form(list) };
  }
  const options = places.map(({ id, text }) => ({ id, text }));
  const key = places.filter(({ right }) => right).map(({ id }) => id);
  const multiple = key.length > 1;
  const list = { options, key: multiple ? key : key.join(), all_or_nothing };
  return { rules: multiple ? multipleChoice : oneOfRules, list, form: { options, multiple } };
}

export const picture = defineQuestion(schema, {
  defaults: { image: "", places: [] },
  form(content) {
    const { form } = asList(content);
    const areas = inReadingOrder(content.places).map(({ x, y, width, height }) => ({ x, y, width, height }));
    const shown = { figure: content.image, areas };
    return "rows" in form
      ? { ...form, ...shown, kind: "picture_labels" as const }
      : { ...form, ...shown, kind: "picture_places" as const };
  },
  mark(content, response) {
    const { rules, list } = asList(content);
    return rules.mark(list, response);
  },
  solution(content) {
    const { rules, list } = asList(content);
    return rules.solution(list);
  },
  keyLines(content) {
    const { rules, list } = asList(content);
    return [{ text: content.image }, ...rules.keyLines(list)];
  },
  describe(content, entries) {
    const { rules, list, form } = asList(content);
    return rules.describe?.(list, entries) ?? entries.map((id) => authorsWords(optionText(form.options, id)));
  },
});
