import { LRUCache } from "lru-cache";
import { helpOf, isQuestion, questionType, type Content, type QuestionContent } from "@/lib/catalog/questions";
import { arrange } from "@/lib/catalog/questions/arrange";
import type { AnswerForm, Invalid, LearnerResponse, Marked } from "@/lib/catalog/questions/question-type";
import { describeInvalid } from "@/lib/catalog/questions/words";
import { contentAsAsked, drawVariant, type Variant } from "@/lib/catalog/variables/asked";
import { fill } from "@/lib/catalog/variables/fill";
import { failure, invalidInput, type OgiveError } from "@/lib/errors";
import { asOption, renderCloze, renderMarkdown, spokenText, type SafeHtml } from "@/lib/formats/markdown";
import { perProcess } from "@/lib/per-process";
import type { Version } from "../catalogs/versions";
import type { AnswerView, Feedback, ItemView, TextView, TurnedBack } from "./screens";

const CACHED_CHARACTERS = 20_000_000;

/** TeX takes milliseconds to set, and a class reads the same texts. */
const rendered = perProcess(
  "markdown",
  () =>
    new LRUCache<string, TextView>({
      maxSize: CACHED_CHARACTERS,
      sizeCalculation: ({ html, spoken }, markdown) => html.length + spoken.length + markdown.length + 1,
      memoMethod(markdown) {
        const html = renderMarkdown(markdown);
        return { html, spoken: spokenText(markdown), isRich: /<(?:span|img|table|pre|sub|sup|u)\b/.test(html) };
      },
    }),
);

export const render = (markdown: string): SafeHtml => rendered().memo(markdown).html;

export interface PlayableItem {
  title: string;
  content: Content;
  /** Fixes how its options are shuffled. */
  seed: string;
}

/** The variant of an item in a test. It follows from the attempt, so every request finds the same. */
export const variantInAttempt = (version: Version, itemId: string, attemptId: string): Variant =>
  drawVariant(version, itemId, `${attemptId} ${itemId}`);

/** `runId` is the session's or the attempt's: within one, the same variant of an item always looks the same. */
export function playableItem(
  version: Version,
  itemId: string,
  runId: string,
  variant = variantInAttempt(version, itemId, runId),
): PlayableItem {
  const item = version.items.get(itemId);
  const content = contentAsAsked(version, itemId, variant);
  if (!item || !content) throw new Error(`Version ${version.id} has no content for item ${itemId}`);
  const title = variant.variantValues
    ? fill(item.display_name, "plain", { values: variant.variantValues })
    : item.display_name;
  return { title, content, seed: `${runId} ${itemId}` };
}

const arranged = (content: QuestionContent, seed: string) => arrange(questionType(content).form(content), seed);

function answerView(form: AnswerForm, isTurned: boolean): AnswerView {
  const { options, rows, blanks, figure, back, ...own } = form;
  delete own.shuffle;
  const view = {
    ...own,
    ...(options && {
      options: options.map(({ id, text, message }) => ({ id, message, ...rendered().memo(asOption(text)) })),
    }),
    ...(rows && { rows: rows.map((row) => rendered().memo(asOption(row))) }),
    ...(blanks && { blanks: blanks.map((blank) => answerView(blank, isTurned)) }),
    ...(figure !== undefined && { figure: render(figure) }),
    ...(back !== undefined && isTurned && { back: render(back) }),
  };
  return view as AnswerView;
}

export function viewOf({ title, content, seed }: PlayableItem, { isTurned = false } = {}): ItemView {
  if (!isQuestion(content)) return { title, prompt: render(content.prompt) };
  const { form } = arranged(content, seed);
  const answer = answerView(form, isTurned);
  // A question's name may give the answer away, so it waits for the summary.
  if (!("blanks" in answer)) return { title: "", prompt: render(content.prompt), answer };
  const { html, inPrompt } = renderCloze(content.prompt, answer.blanks.length);
  return { title: "", prompt: html, answer: { ...answer, inPrompt } };
}

export const turnedBack = (invalid: Invalid): TurnedBack => ({
  retry: describeInvalid(invalid),
  code: invalid.invalid,
  values: invalid.values,
});

/** The 400 that an API gives for a response that was turned back. `path` is where in the request it stood. */
export const refusalOf = ({ retry, code, values }: TurnedBack, path: string): OgiveError =>
  invalidInput("The request", [{ path, message: retry, code, values }]);

/** Marks a response to the item as it was shown. The `response` that it returns is in the author's ids, to be stored. */
export function markShown(
  { content, seed }: PlayableItem,
  shown: LearnerResponse,
): (Marked & { response: LearnerResponse }) | TurnedBack {
  if (!isQuestion(content)) throw failure("bad_request", "theory_takes_no_answer");
  const response = arranged(content, seed).toAuthored(shown);
  const marking = questionType(content).mark(content, response);
  return "invalid" in marking ? turnedBack(marking) : { ...marking, response };
}

/** On a stored answer, in the ids that were shown. Nothing for a theory card. */
export function feedbackOn(
  { content, seed }: PlayableItem,
  { mark, response, comment }: Pick<Feedback, "mark" | "response" | "comment">,
): Feedback | undefined {
  if (!isQuestion(content)) return undefined;
  const type = questionType(content);
  const { toShown } = arranged(content, seed);
  const marking = response === undefined ? undefined : type.mark(content, response);
  const { parts, remarks: own = [] } = marking && "score" in marking ? marking : { parts: undefined };
  const { explanation, feedback } = helpOf(content);
  const overall = mark === undefined ? undefined : feedback?.[mark === 1 ? "right" : "wrong"];
  const remarks = own.concat(overall ? { text: overall } : []).map(({ text, optionId, blank }) => ({
    html: render(text),
    optionId: optionId && toShown([optionId])[0],
    blank,
  }));
  return {
    mark,
    parts,
    comment,
    response: response && toShown(response),
    solution: toShown(type.solution(content)),
    remarks: remarks.length > 0 ? remarks : undefined,
    explanation: explanation ? render(explanation) : undefined,
  };
}
