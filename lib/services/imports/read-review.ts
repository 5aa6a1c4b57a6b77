import { z } from "zod";
import { helpOf, type Content, type ContentType } from "@/lib/catalog/questions";
import { answerKey, type KeyLine } from "@/lib/catalog/questions/answer-key";
import { BLANK } from "@/lib/catalog/questions/cloze";
import { exampleOf } from "@/lib/catalog/variables/variant";
import { prisma } from "@/lib/db/prisma";
import { failure } from "@/lib/errors";
import { asOption, type SafeHtml } from "@/lib/formats/markdown";
import { parseInput } from "@/lib/validation";
import type { Principal } from "../accounts/principal";
import { authorize } from "../accounts/rights";
import { findJob } from "../jobs/read-jobs";
import { render } from "../questions/present";
import type { ImportEntry } from "./import-questions";

const PER_PAGE = 20;

const querySchema = z.object({
  show: z.enum(["all", "warnings", "added", "changed", "unchanged", "removed"]),
  page: z.int().min(1).max(1_000_000),
});

export type ReviewQuery = z.infer<typeof querySchema>;

export interface QuestionPreview {
  type: ContentType;
  prompt: SafeHtml;
  /** A typed answer has no `html`. */
  lines: (Omit<KeyLine, "feedback" | "isTyped"> & { html?: SafeHtml; feedback?: SafeHtml })[];
}

export interface ReviewedItem extends Pick<ImportEntry, "change" | "fields" | "topics" | "where" | "warnings"> {
  id: string;
  preview?: QuestionPreview;
  before?: QuestionPreview;
}

export interface ReviewPage {
  items: ReviewedItem[];
  pages: number;
}

function previewOf(given: Content): QuestionPreview {
  const content = exampleOf(given);
  const { hints = [], explanation, feedback } = helpOf(content);
  const notes = Object.entries({ "If right": feedback?.right, "If wrong": feedback?.wrong, Explanation: explanation });
  const lines: KeyLine[] = [
    ...answerKey(content),
    ...hints.map((text) => ({ label: "Hint", text })),
    ...notes.flatMap(([label, text]) => (text ? { label, text } : [])),
  ];
  return {
    type: content.type,
    prompt: render("blanks" in content ? content.prompt.replace(BLANK, "<u>Blank $1</u>") : content.prompt),
    lines: lines.map(({ isTyped, ...line }) => ({
      ...line,
      html: isTyped ? undefined : render(asOption(line.text)),
      feedback: line.feedback ? render(line.feedback) : undefined,
    })),
  };
}

/** A page of the questions that a review found, each with its key. */
export async function readReview(
  principal: Principal,
  workspaceId: string,
  jobId: string,
  query: unknown,
): Promise<ReviewPage> {
  authorize(principal, "catalogs:create", { workspaceId });
  const { show, page } = parseInput(querySchema, query);
  const isKept =
    (await findJob(principal, workspaceId, jobId)) &&
    (await prisma().importEntry.findFirst({ where: { jobId }, select: { position: true } }));
  if (!isKept) throw failure("not_found", "review_expired");
  const where = { jobId, ...(show === "all" ? {} : show === "warnings" ? { hasWarnings: true } : { change: show }) };
  const rows = await prisma().importEntry.findMany({
    where,
    orderBy: { position: "asc" },
    skip: (page - 1) * PER_PAGE,
    take: PER_PAGE,
  });
  const items = rows.map(({ entry }): ReviewedItem => {
    const { item, before, ...rest } = JSON.parse(entry) as ImportEntry;
    const isReworded = before?.content && JSON.stringify(before.content) !== JSON.stringify(item.content);
    return {
      ...rest,
      id: item.item_id,
      preview: item.content && previewOf(item.content),
      before: isReworded && before.content ? previewOf(before.content) : undefined,
    };
  });
  return { items, pages: Math.ceil((await prisma().importEntry.count({ where })) / PER_PAGE) };
}
