import { failure } from "@/lib/errors";
import { imageNamesIn } from "@/lib/formats/images";
import type { Remark } from "@/lib/formats/import/collect";
import { allWarnings, convertFile, type Conversion } from "@/lib/formats/import/convert";
import type { Principal } from "../accounts/principal";
import { authorize } from "../accounts/rights";
import { requireWorkspace } from "../accounts/workspaces";
import { countsOf, countWithoutContent, courseOf, publishCatalog } from "../catalogs/publish-catalog";
import { countLacking, storeImages } from "../images/store-images";
import { chooseCourse, unusedCourseId, type CourseChoice } from "./choose-course";
import { importerOf, recordImport, samplesOf } from "./course-imports";
import { describeMatch, type MatchReport } from "./describe-match";
import { withOwnId } from "./own-id";
import { planImport, type Change, type ImportOptions, type ItemChange } from "./plan-import";

export interface ImportReport extends Pick<Conversion, "format" | "table" | "guessedEncoding" | "keyDoubt"> {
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
    /** An id for making a new course of the file instead. */
    unusedId?: string;
    similar?: CourseChoice["similar"];
    /** The questions that may or may not be items which the course has. Absent from a job of an earlier release. */
    matches?: MatchReport[];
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
  const { format, table, guessedEncoding, keyDoubt, problems, catalog, isPartial, images } = conversion;
  const read = { format, table, guessedEncoding, keyDoubt, problems };
  if (!catalog) return { ...read, warnings: allWarnings(conversion), entries: [] };

  report(0.7, options.publish ? "Publishing" : "Checking the course");
  const isNamed = options.course !== undefined || conversion.isExported;
  const brought = isNamed ? await withOwnId(principal, workspaceId, catalog, options.course) : catalog;
  const { catalogId, similar }: CourseChoice = isNamed
    ? { catalogId: options.course ?? brought.catalog_id }
    : await chooseCourse(principal, workspaceId, file.name, catalog, conversion);
  const plan = await planImport({ workspaceId, catalogId }, brought, conversion, options);
  const { document, origins, versionId, changes, replaces, imported } = plan;
  const found = { ...read, warnings: allWarnings(conversion) };
  if ((options.based_on ?? replaces?.version ?? 0) !== (replaces?.version ?? 0))
    throw failure("conflict", "review_outdated");
  const course = await courseOf(document);
  await storeImages(principal, workspaceId, images, { isForReview: !options.publish });
  const carried = new Set(images.map(({ name }) => name));
  const lacking = await countLacking(
    workspaceId,
    imageNamesIn(JSON.stringify(catalog)).filter((name) => !carried.has(name)),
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
  const record =
    imported && options.publish
      ? { items: imported, samples: samplesOf(catalog), fileName: file.name, importer: importerOf(principal) }
      : undefined;
  const published = options.publish
    ? await publishCatalog(principal, workspaceId, document, {
        isPublic: options.public,
        basedOn: versionId,
        note: `Imported ${file.name}`,
        alongside: record && ((db, publishedId) => recordImport(db, publishedId, record)),
      })
    : undefined;

  const counts = { added: 0, changed: 0, unchanged: 0, removed: 0 };
  for (const { change } of changes) counts[change]++;
  return {
    ...found,
    course: {
      ...countsOf(course),
      catalogId,
      name: document.display_name,
      withoutContent: countWithoutContent(course),
      changes: counts,
      replaces,
      similar,
      unusedId: replaces && (await unusedCourseId(workspaceId, catalog.catalog_id)),
      matches: plan.doubts.map(describeMatch),
      version: published?.version,
    },
    entries: changes.map((change) => {
      const { where, warnings = [] } = origins.get(change.item.item_id) ?? {};
      return { ...change, where, warnings };
    }),
  };
}
