import { failure } from "@/lib/errors";
import { imageNamesIn } from "@/lib/formats/images";
import type { Remark } from "@/lib/formats/import/collect";
import { allWarnings, convertFile, type Conversion } from "@/lib/formats/import/convert";
import type { Principal } from "../accounts/principal";
import { authorize } from "../accounts/rights";
import { requireWorkspace } from "../accounts/workspaces";
import { countsOf, countWithoutContent, courseOf, publishCatalog } from "../catalogs/publish-catalog";
import { countLacking, storeImages } from "../images/store-images";
import { withOwnId } from "./own-id";
import { planImport, type Change, type ImportOptions, type ItemChange } from "./plan-import";

export interface ImportReport extends Pick<Conversion, "format" | "table" | "guessedEncoding"> {
  /** One for each question that is not imported. */
  problems: Remark[];
  warnings: Remark[];
  /** Absent if no question could be imported. */
  course?: ReturnType<typeof countsOf> & {
    catalogId: string;
    name: string;
    /** Items with no content: an API client can be sent to them, but the player leaves them out. */
    withoutContent: number;
    changes: Record<Change, number>;
    /** The published course that it updates. `missing` of that course's items are not in the file. */
    replaces?: Awaited<ReturnType<typeof planImport>>["replaces"];
    /** Once it is published. */
    version?: number;
  };
}

export type ImportEntry = ItemChange & { where?: string; warnings: string[] };

/** Reviews a file of questions or, with `publish`, imports it. It keeps its thread busy, so a server runs it as a job. */
export async function importQuestions(
  principal: Principal,
  workspaceId: string,
  file: { name: string; bytes: Uint8Array },
  options: ImportOptions,
  report: (progress: number, stage: string) => void = () => undefined,
): Promise<ImportReport & { entries: ImportEntry[] }> {
  authorize(principal, "catalogs:create", { workspaceId });
  await requireWorkspace(workspaceId);
  report(0, "Reading the file");
  const conversion = convertFile(file.bytes, file.name, options, (count, announced) =>
    report(count <= announced ? (0.7 * count) / announced : 0, `Reading question ${count.toLocaleString("en")}`),
  );
  const { format, table, guessedEncoding, problems, catalog, isPartial, images } = conversion;
  const found = { format, table, guessedEncoding, problems, warnings: allWarnings(conversion) };
  if (!catalog) return { ...found, entries: [] };

  report(0.7, options.publish ? "Publishing" : "Checking the course");
  const { document, origins, versionId, changes, replaces } = await planImport(
    workspaceId,
    await withOwnId(principal, workspaceId, catalog, options.course),
    conversion,
    options,
  );
  if ((options.based_on ?? replaces?.version ?? 0) !== (replaces?.version ?? 0))
    throw failure("conflict", "review_outdated");
  const course = await courseOf(document);
  await storeImages(principal, workspaceId, images, { isForReview: !options.publish });
  const brought = new Set(images.map(({ name }) => name));
  const lacking = await countLacking(
    workspaceId,
    imageNamesIn(JSON.stringify(catalog)).filter((name) => !brought.has(name)),
  );
  if (lacking > 0)
    found.warnings.unshift({
      where: "",
      message: `${lacking} of its images are not in this workspace; export the course as an archive, which has them`,
    });
  if (options.remove_missing && isPartial && replaces?.missing && !replaces.isReplaced)
    found.warnings.unshift({
      where: "",
      message: "no item is removed, since what is left out of the file may be the course's; mend or delete that first",
    });
  const published = options.publish
    ? await publishCatalog(principal, workspaceId, document, {
        isPublic: options.public,
        basedOn: versionId,
        note: `Imported ${file.name}`,
      })
    : undefined;

  const counts = { added: 0, changed: 0, unchanged: 0, removed: 0 };
  for (const { change } of changes) counts[change]++;
  const { catalog_id: catalogId, display_name: name } = document;
  return {
    ...found,
    course: {
      ...countsOf(course),
      catalogId,
      name,
      withoutContent: countWithoutContent(course),
      changes: counts,
      replaces,
      version: published?.version,
    },
    entries: changes.map((change) => {
      const { where, warnings = [] } = origins.get(change.item.item_id) ?? {};
      return { ...change, where, warnings };
    }),
  };
}
