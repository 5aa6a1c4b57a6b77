import { randomUUID } from "node:crypto";
import { z } from "zod";
import { text } from "@/lib/catalog/fields";
import { DETAILS } from "@/lib/catalog/parts/parts";
import { inTransaction, pool } from "@/lib/db/pool";
import { parseInput } from "@/lib/validation";
import { displayName } from "../accounts/fields";
import { authorize, requireAccount, type Principal } from "../accounts/principal";
import type { CatalogAddress } from "../catalogs/find-catalog";
import { idFromName } from "../id-from-name";
import { writeEntries } from "./draft-store";

const courseSchema = z.object({ name: displayName, description: text.max(2000).optional() });

/** A course that is only a draft. Learners and API clients see nothing of it until it is published. */
export async function createCourse(principal: Principal, workspaceId: string, input: unknown): Promise<CatalogAddress> {
  authorize(principal, workspaceId, "catalogs:write");
  const authorName = requireAccount(principal).name;
  const { name, description } = parseInput(courseSchema, input, "The form");
  const [rowId, catalogId] = [randomUUID(), idFromName(name, "course")];
  const part = { catalog_id: catalogId, display_name: name, description: description?.trim() || undefined };
  await inTransaction(pool(), async (db) => {
    await db.query("insert into ogive.catalogs (id, workspace_id, external_id) values ($1, $2, $3)", [
      rowId,
      workspaceId,
      catalogId,
    ]);
    await db.query("insert into ogive.drafts (catalog_id) values ($1)", [rowId]);
    await writeEntries(db, rowId, [{ key: DETAILS, part, clashes: [], revision: 0, authorName }]);
  });
  return { workspaceId, catalogId };
}
