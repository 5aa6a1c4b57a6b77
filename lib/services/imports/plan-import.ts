/* What importing a file would do to a workspace. */
import { z } from "zod";
import { id, text } from "@/lib/catalog/fields";
import { differingFields, type Part } from "@/lib/catalog/parts/parts";
import type { Catalog, CatalogItem } from "@/lib/catalog/schema";
import { prisma } from "@/lib/db/prisma";
import type { Conversion } from "@/lib/formats/import/convert";
import { mergeCatalog } from "@/lib/formats/import/merge";
import { readOptionsSchema } from "@/lib/formats/import/options";
import { recognise } from "@/lib/formats/import/recognise";
import { withoutNulls } from "@/lib/validation";

export const importOptionsSchema = readOptionsSchema.extend({
  /** The course to update or make. By default a catalog's own id, or else the file's name. */
  course: id.optional(),
  /** The name of a new course. */
  name: text.max(200).optional(),
  /** Whether the course's items that are not in the file go. With a catalog for the same course, they always do. */
  remove_missing: z.boolean().optional(),
  /** Without it the file is only reviewed. */
  publish: z.boolean().optional(),
  public: z.boolean().optional(),
  /** The version that the review was of, or 0 for none, so as not to undo one published since. */
  based_on: z.int().min(0).optional(),
});

export type ImportOptions = z.infer<typeof importOptionsSchema>;

export type Change = "added" | "changed" | "unchanged" | "removed";

export interface ItemChange {
  change: Change;
  item: CatalogItem;
  /** What a changed item was, and the fields that differ. */
  before?: CatalogItem;
  fields: string[];
  topics: string[];
}

function topicNames({ topics }: Catalog): Map<string, string[]> {
  const names = new Map<string, string[]>();
  for (const { display_name, item_refs = [] } of topics)
    for (const { item_id } of item_refs) names.set(item_id, [...(names.get(item_id) ?? []), display_name]);
  return names;
}

const fieldsOf = ({ content, ...item }: CatalogItem, topics: string[] | undefined): Part => ({
  ...item,
  ...content,
  topics,
});

/** The file's items in its order, and then those that would go. */
function changesOf(before: Catalog | undefined, after: Catalog, brought: Iterable<string>): ItemChange[] {
  const byId = (catalog?: Catalog) => new Map(catalog?.items.map((item) => [item.item_id, item]));
  const had = byId(before);
  const has = byId(after);
  const homes = topicNames(after);
  const oldHomes = before && topicNames(before);
  return [...brought, ...[...had.keys()].filter((itemId) => !has.has(itemId))].flatMap((itemId): ItemChange | [] => {
    const [earlier, item, topics = []] = [had.get(itemId), has.get(itemId), homes.get(itemId) ?? oldHomes?.get(itemId)];
    if (!item) return earlier ? { change: "removed", item: earlier, fields: [], topics } : [];
    if (!earlier) return { change: "added", item, fields: [], topics };
    const fields = differingFields(fieldsOf(earlier, oldHomes?.get(itemId)), fieldsOf(item, topics));
    return fields.length > 0
      ? { change: "changed", item, before: earlier, fields, topics }
      : { change: "unchanged", item, fields, topics };
  });
}

export async function planImport(workspaceId: string, given: Catalog, conversion: Conversion, options: ImportOptions) {
  const catalogId = options.course ?? given.catalog_id;
  const existing = await prisma().catalog.findFirst({
    where: { workspaceId, catalogId },
    select: { currentVersion: { select: { id: true, number: true, document: true } } },
  });
  const version = existing?.currentVersion;
  const before = version ? (withoutNulls(JSON.parse(version.document)) as Catalog) : undefined;
  const { catalog: file, origins } =
    before && !conversion.isWhole ? recognise(before, given, conversion.origins) : { ...conversion, catalog: given };
  const isReplaced = conversion.isWhole && catalogId === file.catalog_id;
  const document =
    before && !isReplaced
      ? mergeCatalog(before, file, origins, options.remove_missing && !conversion.isPartial)
      : { ...file, catalog_id: catalogId, display_name: options.name?.trim() || file.display_name };
  const missing = before?.items.filter(({ item_id }) => !origins.has(item_id)).length ?? 0;
  return {
    document,
    origins,
    versionId: version?.id ?? null,
    changes: changesOf(before, withoutNulls(document) as Catalog, origins.keys()),
    replaces:
      version && before ? { name: before.display_name, version: version.number, missing, isReplaced } : undefined,
  };
}
