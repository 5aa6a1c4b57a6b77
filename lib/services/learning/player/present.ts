import { LRUCache } from "lru-cache";
import { questionType, type Content, type QuestionContent } from "@/lib/catalog/questions";
import { arrange } from "@/lib/catalog/questions/arrange";
import type { AnswerForm, BlankForm, FormOption, LearnerResponse, Marked } from "@/lib/catalog/questions/question-type";
import { OgiveError } from "@/lib/errors";
import { renderCloze, renderMarkdown, spokenText, type SafeHtml } from "@/lib/formats/markdown";
import { perProcess } from "@/lib/per-process";
import type { Version } from "../../catalogs/versions";
import type { GivenAnswer } from "../store/rows";
import type { AnswerView, BlankView, Feedback, ItemView, OptionView, TextView } from "./screens";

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

/** `sittingId` is the session's or the attempt's: within one, an item always looks the same. */
export function playableItem(version: Version, itemId: string, sittingId: string): PlayableItem {
  const item = version.items.get(itemId);
  if (!item?.content) throw new Error(`Version ${version.id} has no content for item ${itemId}`);
  return { title: item.display_name, content: item.content, seed: `${sittingId} ${itemId}` };
}

const arranged = (content: QuestionContent, seed: string) => arrange(questionType(content).form(content), seed);

const optionViews = (options: FormOption[]): OptionView[] =>
  options.map(({ id, text }) => ({ id, ...rendered().memo(text) }));

const blankView = (form: BlankForm): BlankView =>
  form.kind === "select" ? { kind: "select", options: optionViews(form.options) } : form;

function answerView(form: Exclude<AnswerForm, { kind: "cloze" }>, back: SafeHtml | undefined): AnswerView {
  if (!("options" in form)) return form;
  const options = optionViews(form.options);
  switch (form.kind) {
    case "select":
      return { kind: form.kind, options };
    case "choice":
      return { kind: form.kind, options, multiple: form.multiple };
    case "matching":
      return { kind: form.kind, options, rows: form.rows.map((row) => rendered().memo(row)) };
    case "ordering":
      return { kind: form.kind, options, length: form.length };
    case "flashcard":
      return { kind: form.kind, options, back };
  }
}

export function viewOf({ title, content, seed }: PlayableItem, { isTurned = false } = {}): ItemView {
  if (content.type === "theory") return { title, prompt: render(content.prompt) };
  const { form } = arranged(content, seed);
  // A question's name may give the answer away, so it waits for the summary.
  if (form.kind === "cloze") {
    const { html, inPrompt } = renderCloze(content.prompt, form.blanks.length);
    return { title: "", prompt: html, answer: { kind: "cloze", blanks: form.blanks.map(blankView), inPrompt } };
  }
  const back = isTurned && content.type === "flashcard" ? render(content.back) : undefined;
  return { title: "", prompt: render(content.prompt), answer: answerView(form, back) };
}

/** Marks a response to the item as it was shown. The `response` that it returns is in the author's ids, to be stored. */
export function markShown(
  { content, seed }: PlayableItem,
  shown: LearnerResponse,
): (Marked & { response: LearnerResponse }) | { retry: string } {
  if (content.type === "theory") throw new OgiveError("bad_request", "A theory card takes no answer.");
  const response = arranged(content, seed).toAuthored(shown);
  const marking = questionType(content).mark(content, response);
  return "retry" in marking ? marking : { ...marking, response };
}

/** On a stored answer, in the ids that were shown. Nothing for a theory card. */
export function feedbackOn(
  { content, seed }: PlayableItem,
  { mark, response, comment }: Pick<GivenAnswer, "mark" | "response"> & { comment?: string },
): Feedback | undefined {
  if (content.type === "theory") return undefined;
  const [type, { toShown }] = [questionType(content), arranged(content, seed)];
  const marking = response === undefined ? undefined : type.mark(content, response);
  const { parts, remarks: own = [] } = marking && "score" in marking ? marking : { parts: undefined };
  const { explanation, feedback } =
    content.type === "rating" ? { explanation: undefined, feedback: undefined } : content;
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
