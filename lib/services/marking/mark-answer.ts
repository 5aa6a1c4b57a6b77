import { z } from "zod";
import { id, share, text } from "@/lib/catalog/fields";
import { pool } from "@/lib/db/pool";
import { OgiveError } from "@/lib/errors";
import { parseInput } from "@/lib/validation";
import type { Principal } from "../accounts/principal";
import { audit } from "../audit";
import { openCatalog, type CatalogAddress } from "../catalogs/find-catalog";
import { changeMark } from "../learning/change-mark";
import { withAttempt } from "../testing/open-attempt";
import { findWritten } from "./find-written";

const markSchema = z.object({
  kind: z.enum(["event", "attempt"]),
  id: z.uuid(),
  at: z.int(),
  itemId: id,
  mark: share,
  comment: text.max(5000).default(""),
  /** The mark that the author was looking at, so that another's is not replaced unseen. */
  replaces: z.number().optional(),
});

/** Marks open text. The learner's progress, or the attempt's result, follows; an earlier mark is kept in the record. */
export async function markAnswer(principal: Principal, address: CatalogAddress, input: unknown): Promise<void> {
  const { rowId } = await openCatalog(principal, address, "catalogs:write");
  const { kind, id: rowOwner, at, itemId, mark, comment: typed, replaces } = parseInput(markSchema, input, "The mark");
  const [found] = await findWritten(rowId, `kind = $2 and w.id = $3 and at = $4 and "itemId" = $5`, [
    kind,
    rowOwner,
    at,
    itemId,
  ]);
  if (!found) throw new OgiveError("not_found", "That answer is no longer there. Reload the page.");
  if (found.mark !== null && found.mark !== replaces && found.mark !== mark)
    throw new OgiveError(
      "conflict",
      "Someone has just marked this answer. To change their mark, find it under Marked.",
    );
  if (found.mark !== null && found.mark !== mark) {
    const detail = `Changed a mark on ${itemId} in ${address.catalogId} from ${found.mark} to ${mark}`;
    await audit(pool(), principal, address.workspaceId, "regrade", detail);
  }
  const comment = typed.trim();
  if (kind === "event") {
    await changeMark({ enrolmentId: rowOwner, at, itemId }, { mark, comment });
    return;
  }
  await withAttempt(
    rowOwner,
    () => true,
    (attempt) => {
      const { sitting, state, result } = attempt.row;
      const score = state.answers[at]?.score;
      if (typeof score === "number" && score !== mark)
        (sitting.regrades ??= []).push({ at, until: attempt.now, score, result });
      sitting.entries = sitting.entries.map((entry, place) => (place === at ? { ...entry, comment } : entry));
      attempt.rescore(at, mark);
      return Promise.resolve();
    },
  );
}
