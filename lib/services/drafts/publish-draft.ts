import { z } from "zod";
import { text } from "@/lib/catalog/fields";
import { assemble } from "@/lib/catalog/parts/assemble";
import { nameOf } from "@/lib/catalog/parts/changes";
import { withEdits, type Part } from "@/lib/catalog/parts/parts";
import { failure, invalidInput, isOgiveError, type Problem } from "@/lib/errors";
import { parseInput, quote } from "@/lib/validation";
import type { Principal } from "../accounts/principal";
import type { CatalogAddress } from "../catalogs/find-catalog";
import { publishCatalog } from "../catalogs/publish-catalog";
import { publishedParts, readEntries, restartDraft } from "./draft-store";
import { withDraft } from "./with-draft";

/** `revision` is that of the draft that the author has reviewed. */
const requestSchema = z.object({ revision: z.int(), note: text.max(200).optional() });

/** The author has never seen the document, so `tests[2].filter` is told as the test's name and `filter`. */
function byName(document: Part, { path, message }: Problem): Problem {
  const [, kind, at, rest] = /^(item|topic|test)s\[(\d+)\]\.?(.*)$/.exec(path) ?? [];
  if (!kind) return { path, message };
  const name = nameOf(kind, (document[`${kind}s`] as Part[])[Number(at)]);
  return { path: `The ${kind} ${quote(name)}${rest ? `, ${rest}` : ""}`, message };
}

/** Publishes the current version with the draft's changes. What is saved while it is checked stays in the draft. */
export async function publishDraft(
  principal: Principal,
  address: CatalogAddress,
  input: unknown,
): Promise<{ version: number }> {
  const { draft, entries, published } = await withDraft(principal, address, async (db, found) => ({
    draft: found,
    entries: await readEntries(db, found.rowId),
    published: await publishedParts(db, found.versionId),
  }));
  const { revision, note } = parseInput(requestSchema, input);
  const unseen = entries.find((entry) => entry.revision > revision);
  if (unseen) throw failure("conflict", "draft_just_changed", { name: unseen.authorName });
  const contested = entries.find(({ clashes }) => clashes.length > 0);
  if (contested) {
    const name = quote(nameOf(contested.key, contested.part));
    throw failure("conflict", "edits_collide", { name });
  }
  const parts = withEdits(
    published,
    entries.map(({ key, part }) => [key, part]),
  );
  const document = { ...assemble(parts, published), catalog_id: address.catalogId };
  try {
    return await publishCatalog(principal, address.workspaceId, document, {
      basedOn: draft.versionId,
      note: note?.trim() || undefined,
      alongside: async (db, versionId) => {
        await restartDraft(db, draft.rowId, versionId, draft.revision);
      },
    });
  } catch (error) {
    if (!isOgiveError(error) || error.problems.length === 0) throw error;
    throw invalidInput(
      "The course",
      error.problems.map((problem) => byName(document, problem)),
    );
  }
}
