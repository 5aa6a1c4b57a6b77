import { LRUCache } from "lru-cache";
import { questionType, type Content, type QuestionContent } from "@/lib/catalog/questions";
import { renderMarkdown, spokenText, type SafeHtml } from "@/lib/formats/markdown";
import { perProcess } from "@/lib/per-process";
import type { Version } from "../../catalogs/versions";
import type { GivenAnswer } from "../store/rows";
import type { Feedback, ItemView } from "./screens";

const CACHED_CHARACTERS = 20_000_000;

/** TeX takes milliseconds to set, and a class reads the same texts. */
const rendered = perProcess(
  "markdown",
  () =>
    new LRUCache<string, { html: SafeHtml; spoken: string }>({
      maxSize: CACHED_CHARACTERS,
      sizeCalculation: ({ html, spoken }, markdown) => html.length + spoken.length + markdown.length + 1,
      memoMethod: (markdown) => ({ html: renderMarkdown(markdown), spoken: spokenText(markdown) }),
    }),
);

export const render = (markdown: string): SafeHtml => rendered().memo(markdown).html;

export interface PlayableItem {
  title: string;
  content: Content;
}

export function playableItem(version: Version, itemId: string): PlayableItem {
  const item = version.items.get(itemId);
  if (!item?.content) throw new Error(`Version ${version.id} has no content for item ${itemId}`);
  return { title: item.display_name, content: item.content };
}

export function viewOf({ title, content }: PlayableItem): ItemView {
  const prompt = render(content.prompt);
  if (content.type === "theory") return { title, prompt };
  const form = questionType(content).form(content);
  const answer =
    form.kind === "choice"
      ? { ...form, options: form.options.map(({ id, text }) => ({ id, ...rendered().memo(text) })) }
      : form;
  // A question's name may give the answer away, so it waits for the summary.
  return { title: "", prompt, answer };
}

export function feedbackOn(
  content: QuestionContent,
  { mark, response }: Pick<GivenAnswer, "mark" | "response">,
): Feedback {
  const explanation = "explanation" in content && content.explanation ? render(content.explanation) : undefined;
  return { mark, response, solution: questionType(content).solution(content), explanation };
}
