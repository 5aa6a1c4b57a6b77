import { z } from "zod";
import { language } from "@/lib/catalog/fields";
import { contentSchema, helpOf, markdownOf, type Content, type QuestionContent } from "@/lib/catalog/questions";
import { answerKey } from "@/lib/catalog/questions/answer-key";
import { BLANK } from "@/lib/catalog/questions/cloze";
import { typedWords } from "@/lib/catalog/questions/key-lines";
import { responseSchema } from "@/lib/catalog/questions/question-type";
import { templateSchema } from "@/lib/catalog/variables/schema";
import { describeValues, publishingProblems } from "@/lib/catalog/variables/try-variants";
import { hasVariables, inLanguage, variantsFrom, withValues } from "@/lib/catalog/variables/variant";
import type { Problem } from "@/lib/errors";
import { textFault, type SafeHtml } from "@/lib/formats/markdown";
import { parseInput } from "@/lib/validation";
import type { Principal } from "../accounts/principal";
import { authorize } from "../accounts/rights";
import { feedbackOn, markShown, render, turnedBack, viewOf, type PlayableItem } from "../questions/present";
import type { Feedback, ItemView, TurnedBack } from "../questions/screens";

const VARIANTS_SHOWN = 5;

const requestSchema = z.object({
  title: z.string(),
  content: z.looseObject({ prompt: z.string(), hints: z.array(z.string()).optional() }),
  /** The course's. */
  language: language.optional().catch(undefined),
  /** The place of the variant to show and mark. */
  variant: z.int().min(0).default(0),
  response: responseSchema.optional(),
});

export interface VariantPreview {
  values: string;
  prompt: SafeHtml;
  answers: SafeHtml[];
}

export interface ItemPreview extends Partial<TurnedBack> {
  item: ItemView;
  hints: SafeHtml[];
  /** Texts that would not look as meant. */
  warnings: Problem[];
  variants: VariantPreview[];
  feedback?: Feedback;
}

/** A question is shown while it is being written, when its type's rules may not hold yet. */
function soFar<Result>(work: () => Result, otherwise: Result): Result {
  try {
    return work();
  } catch {
    return otherwise;
  }
}

function variantsOf(template: Content): { content: QuestionContent; values: string }[] {
  if (!hasVariables(template) || !templateSchema.safeParse(template).success) return [];
  const variants = [];
  for (const values of variantsFrom(template, "preview")) {
    if (variants.push({ content: withValues(template, values), values: describeValues(values) }) === VARIANTS_SHOWN)
      break;
  }
  return variants;
}

const rightAnswersOf = (content: QuestionContent) =>
  answerKey(content)
    .filter(({ credit }) => credit === 1)
    .map(({ text, isTyped }) => render(isTyped ? typedWords(text).markdown : text));

/** An unsaved item as the player would show it, and mark a response to it. Nothing is recorded. */
export function previewItem(principal: Principal, workspaceId: string, input: unknown): ItemPreview {
  authorize(principal, "catalogs:create", { workspaceId });
  const { title, response, ...request } = parseInput(requestSchema, input);
  const template = soFar(() => inLanguage(request.content as Content, request.language), request.content as Content);
  const variants = soFar(() => variantsOf(template), []);
  const content = (variants[request.variant] ?? variants[0])?.content ?? template;
  const item: PlayableItem = { title, content, seed: "preview" };
  const warnings = markdownOf(content).flatMap(([path, text]) => {
    // A form needs none of JSON's doubled backslashes.
    const message = textFault(text)?.replaceAll("\\\\", "\\");
    return message ? { path: `content.${path}`, message } : [];
  });
  const preview = {
    item: soFar(() => viewOf(item, { isTurned: true }), { title: "", prompt: render(content.prompt) }),
    hints: (helpOf(content).hints ?? []).map(render),
    warnings,
    variants: variants.map(({ content: variant, values }) => ({
      values,
      prompt: render(variant.prompt.replace(BLANK, "…")),
      answers: soFar(() => rightAnswersOf(variant), []),
    })),
  };
  if (response === undefined) return preview;
  const isFinished =
    contentSchema.safeParse(content).success &&
    !hasVariables(content) &&
    !publishingProblems(content, undefined).some(({ code }) => code === "unknown_variable");
  if (!isFinished) return { ...preview, ...turnedBack({ invalid: "question_unfinished" }) };
  const marked = markShown(item, response);
  if ("retry" in marked) return { ...preview, ...marked };
  return { ...preview, feedback: feedbackOn(item, { mark: marked.score ?? undefined, response: marked.response }) };
}
