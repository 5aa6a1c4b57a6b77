import { randomUUID } from "node:crypto";
import { z } from "zod";
import { transaction } from "@/lib/db/prisma";
import { parseInput } from "@/lib/validation";
import { audit } from "../accounts/audit";
import type { Principal } from "../accounts/principal";
import { openCatalog, type CatalogAddress } from "./find-catalog";

const visibilitySchema = z.enum(["public", "link", "invitation"]);

/** Whichever it is, the members of the course's workspace may take it. */
export type Visibility = z.infer<typeof visibilitySchema>;

export const visibilityOf = ({ isPublic, linkSalt }: { isPublic: boolean; linkSalt: string | null }): Visibility =>
  isPublic ? "public" : linkSalt ? "link" : "invitation";

/** A course that is open by link already keeps its link, unless `renewLink` is set. */
export async function setVisibility(
  principal: Principal,
  address: CatalogAddress,
  input: unknown,
  { renewLink = false } = {},
): Promise<void> {
  const { rowId } = await openCatalog(principal, address, "catalogs:write");
  const visibility = parseInput(visibilitySchema, input, "The visibility");
  const detail = `Made ${address.catalogId} ${visibility === "public" ? "public" : `open by ${visibility}`}`;
  await transaction(async (db) => {
    await db.catalog.updateMany({
      where: { id: rowId, linkSalt: visibility === "link" && !renewLink ? null : undefined },
      data: { isPublic: visibility === "public", linkSalt: visibility === "link" ? randomUUID() : null },
    });
    await audit(db, principal, address.workspaceId, "visibility", detail);
  });
}
