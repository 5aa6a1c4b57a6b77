import { markdownOf } from "@/lib/catalog/questions";
import type { Catalog } from "@/lib/catalog/schema";
import type { Stages } from "@/lib/engine/stages";
import { problem, type Problem } from "@/lib/errors";
import { hasUnboundedTex } from "./markdown";

/** The texts of a catalog that have a formula which would expand without bound. */
export function* texProblems({ items, tests = [] }: Catalog): Stages<Problem[]> {
  const problems: Problem[] = [];
  for (const [at, { content }] of items.entries()) {
    for (const [path, text] of content ? markdownOf(content) : []) {
      if (hasUnboundedTex(text)) problems.push(problem(`items[${at}].content.${path}`, "tex_unbounded"));
    }
    yield;
  }
  for (const [at, { delivery }] of tests.entries()) {
    if (hasUnboundedTex(delivery.instructions ?? ""))
      problems.push(problem(`tests[${at}].delivery.instructions`, "tex_unbounded"));
  }
  return problems;
}
