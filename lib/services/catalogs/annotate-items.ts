import { prisma } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { invalidInput } from "@/lib/errors";
import { quote } from "@/lib/validation";
import type { Principal } from "../accounts/principal";
import { openCatalog, type CatalogAddress } from "./find-catalog";
import { loadVersion } from "./versions";

/** In one order, so that two uploads at once cannot deadlock. */
const upsertAnnotations = sql(
  `insert into ogive.item_annotations (catalog_id, item_id, text_plain)
   select $rowId, * from unnest($itemIds::text[], $texts::text[]) order by 2
   on conflict (catalog_id, item_id) do update set text_plain = excluded.text_plain`,
);

/** Replaces the annotations of the items named, all or none. Those of other items stay. */
export async function annotateItems(
  principal: Principal,
  address: CatalogAddress,
  annotations: readonly { itemId: string; text?: string }[],
): Promise<void> {
  const { rowId, versionId } = await openCatalog(principal, address, "catalogs:write");
  const { items } = await loadVersion(versionId);
  const problems = annotations.flatMap(({ itemId }, at) =>
    items.has(itemId)
      ? []
      : { path: `item_annotations[${at}].item_id`, message: `no item has the id ${quote(itemId)}` },
  );
  if (problems.length > 0) throw invalidInput("The request", problems);

  const latest = new Map(annotations.map(({ itemId, text }) => [itemId, text ?? null]));
  await upsertAnnotations.run(prisma(), { rowId, itemIds: [...latest.keys()], texts: [...latest.values()] });
}
