import { z } from "zod";
import { share, text } from "@/lib/catalog/fields";
import { failure } from "@/lib/errors";
import { parseInput } from "@/lib/validation";
import { audit } from "../accounts/audit";
import type { Principal } from "../accounts/principal";
import { openForMarking, type CatalogAddress } from "../catalogs/find-catalog";
import { answerIsGone, changeMark } from "./change-mark";
import { findWritten } from "./find-written";

const markSchema = z.object({
  id: z.uuid(),
  /** The one that the marker was looking at, so that another's mark or comment is not replaced unseen. */
  revision: z.int().min(0),
  mark: share,
  comment: text.max(5000).default(""),
});

/** Marks open text. The learner's progress, or the attempt's result, follows; an earlier mark is kept in the record. */
export async function markAnswer(principal: Principal, address: CatalogAddress, input: unknown): Promise<void> {
  const catalog = await openForMarking(principal, address);
  const { id, revision, mark, comment: typed } = parseInput(markSchema, input, "The mark");
  if (!(await findWritten(catalog, id))) throw answerIsGone();
  const comment = typed.trim();
  const markedBy = principal.kind === "person" ? principal.id : undefined;

  await changeMark(id, async (response, db) => {
    const isSeen = (response.revision ?? 0) === revision;
    // A form that is sent twice, or a second marker who agrees and has nothing to add.
    if (response.mark === mark && (response.comment === comment || (!isSeen && comment === ""))) return undefined;
    if (!isSeen) throw failure("conflict", "answer_just_marked");
    if (response.mark !== undefined && response.mark !== mark) {
      const detail = `Changed a mark on ${response.itemId} in ${address.catalogId} from ${response.mark} to ${mark}`;
      await audit(db, principal, address.workspaceId, "regrade", detail);
    }
    return { mark, comment, markedBy };
  });
}
