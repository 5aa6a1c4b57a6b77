import { z } from "zod";
import { contentSchema, markdownOf, type Content } from "@/lib/catalog/questions";
import { responseSchema } from "@/lib/catalog/questions/question-type";
import type { Problem } from "@/lib/errors";
import { textFault, type SafeHtml } from "@/lib/formats/markdown";
import { parseInput } from "@/lib/validation";
import type { Principal } from "../accounts/principal";
import { authorize } from "../accounts/rights";
import { feedbackOn, markShown, render, turnedBack, viewOf, type PlayableItem } from "../questions/present";
import type { Feedback, ItemView, TurnedBack } from "../questions/screens";

const requestSchema = z.object({
  title: z.string(),
  content: z.looseObject({ prompt: z.string(), hints: z.array(z.string()).optional() }),
  response: responseSchema.optional(),
});

export interface ItemPreview extends Partial<TurnedBack> {
  item: ItemView;
  hints: SafeHtml[];
  /** Texts that would not look as meant. */
  warnings: Problem[];
  feedback?: Feedback;
}

/** A question is shown while it is being written. One that lacks too much for its inputs shows its prompt alone. */
function viewSoFar(item: PlayableItem): ItemView {
  try {
    return viewOf(item, { isTurned: true });
  } catch {
    return { title: "", prompt: render(item.content.prompt) };
  }
}

/** An unsaved item as the player would show it, and mark a response to it. Nothing is recorded. */
export function previewItem(principal: Principal, workspaceId: string, input: unknown): ItemPreview {
  authorize(principal, "catalogs:write", { workspaceId });
  const { title, content, response } = parseInput(requestSchema, input);
  const item = { title, content: content as Content, seed: "preview" };
  const warnings = markdownOf(content).flatMap(([path, text]) => {
    // A form needs none of JSON's doubled backslashes.
    const message = textFault(text)?.replaceAll("\\\\", "\\");
    return message ? { path: `content.${path}`, message } : [];
  });
  const preview = { item: viewSoFar(item), hints: (content.hints ?? []).map(render), warnings };
  if (response === undefined) return preview;
  if (!contentSchema.safeParse(content).success)
    return { ...preview, ...turnedBack({ invalid: "question_unfinished" }) };
  const marked = markShown(item, response);
  if ("retry" in marked) return { ...preview, ...marked };
  return { ...preview, feedback: feedbackOn(item, { mark: marked.score ?? undefined, response: marked.response }) };
}
