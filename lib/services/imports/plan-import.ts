/* What importing a file would do to a workspace. */
import { z } from "zod";
import { id, text } from "@/lib/catalog/fields";
import { differingFields, type Part } from "@/lib/catalog/parts/parts";
import type { Catalog, CatalogItem } from "@/lib/catalog/schema";
import { afterImport, type LastImport } from "@/lib/formats/import/again/last-import";
import { mergeCatalog } from "@/lib/formats/import/again/merge";
import { recognise } from "@/lib/formats/import/again/recognise";
import type { Conversion } from "@/lib/formats/import/convert";
import { readOptionsSchema } from "@/lib/formats/import/options";
import { withoutNulls } from "@/lib/validation";
import { readPublishedCourse } from "./course-imports";

export const importOptionsSchema = readOptionsSchema.extend({
  /** The course to update or make. By default an export's own, the one that has its questions already, or a new one. */
  course: id.optional(),
  /** The name of a new course. */
  name: text.max(200).optional(),
  /** Whether the course's items that are not in the file go. With a catalog for the same course, they always do. */
  remove_missing: z.boolean().optional(),
  /** Whether each doubtful match is the same question as the item that it is like, by its id in the review. */
  matches: z.record(z.string(), z.enum(["same", "new"])).optional(),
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
    const earlier = had.get(itemId);
    const item = has.get(itemId);
    const topics = homes.get(itemId) ?? oldHomes?.get(itemId) ?? [];
    if (!item) return earlier ? { change: "removed", item: earlier, fields: [], topics } : [];
    if (!earlier) return { change: "added", item, fields: [], topics };
    const fields = differingFields(fieldsOf(earlier, oldHomes?.get(itemId)), fieldsOf(item, topics));
    return fields.length > 0
      ? { change: "changed", item, before: earlier, fields, topics }
      : { change: "unchanged", item, fields, topics };
  });
}

const CLASH =
  "its wording or key has changed both in the editor and in the file, and the changes are combined; see that it is still right";

export async function planImport(
  { workspaceId, catalogId }: { workspaceId: string; catalogId: string },
  given: Catalog,
  conversion: Conversion,
  options: ImportOptions,
) {
  const published = await readPublishedCourse(workspaceId, catalogId);
  const before = published?.catalog;
  const last: LastImport = published?.last ?? new Map();
  const asGiven = { catalog: given, origins: conversion.origins, doubts: [] };
  const {
    catalog: file,
    origins,
    doubts,
  } = before && !conversion.isWhole
    ? recognise(before, given, conversion.origins, { last, choices: options.matches })
    : asGiven;
  const isReplaced = conversion.isWhole && catalogId === file.catalog_id;
  const document =
    before && !isReplaced
      ? mergeCatalog(before, file, origins, {
          removeMissing: options.remove_missing && !conversion.isPartial,
          // An export is the course as it stood, edits and all.
          last: conversion.isExported ? undefined : last,
          onClash: (itemId) => origins.get(itemId)?.warnings.push(CLASH),
        })
      : { ...file, catalog_id: catalogId, display_name: options.name?.trim() || file.display_name };
  const missing = before?.items.filter(({ item_id }) => !origins.has(item_id)).length ?? 0;
  return {
    document,
    origins,
    doubts,
    imported: conversion.isExported ? undefined : afterImport(last, file, origins, document),
    versionId: published?.versionId ?? null,
    changes: changesOf(before, withoutNulls(document) as Catalog, origins.keys()),
    replaces: published && { name: published.catalog.display_name, version: published.version, missing, isReplaced },
  };
}
