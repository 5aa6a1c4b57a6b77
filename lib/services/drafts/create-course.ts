import { z } from "zod";
import { text } from "@/lib/catalog/fields";
import { DETAILS } from "@/lib/catalog/parts/parts";
import { transaction } from "@/lib/db/prisma";
import { parseInput } from "@/lib/validation";
import { displayName } from "../accounts/fields";
import { requireAccount, type Principal } from "../accounts/principal";
import { authorize } from "../accounts/rights";
import { addFirstEditor } from "../catalogs/editors";
import type { CatalogAddress } from "../catalogs/find-catalog";
import { idFromName } from "../id-from-name";
import { writeEntries } from "./draft-store";

const courseSchema = z.object({ name: displayName, description: text.max(2000).optional() });

/** A course that is only a draft. Learners and API clients see nothing of it until it is published. */
export async function createCourse(principal: Principal, workspaceId: string, input: unknown): Promise<CatalogAddress> {
  authorize(principal, "catalogs:create", { workspaceId });
  const authorName = requireAccount(principal).name;
  const { name, description } = parseInput(courseSchema, input, "The form");
  const catalogId = idFromName(name, "course");
  const part = { catalog_id: catalogId, display_name: name, description: description?.trim() || undefined };
  await transaction(async (db) => {
    const { id: rowId } = await db.catalog.create({ data: { workspaceId, catalogId, draft: { create: {} } } });
    await addFirstEditor(db, principal, rowId);
    await writeEntries(db, rowId, [{ key: DETAILS, part, clashes: [], revision: 0, authorName }]);
  });
  return { workspaceId, catalogId };
}
