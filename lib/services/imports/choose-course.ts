/* The course for a file that names none. Its questions decide, and its name never does: every first workbook is Book1. */
import type { Catalog } from "@/lib/catalog/schema";
import { prisma } from "@/lib/db/prisma";
import { recognise } from "@/lib/formats/import/again/recognise";
import type { Conversion } from "@/lib/formats/import/convert";
import type { Principal } from "../accounts/principal";
import { may } from "../accounts/rights";
import { importerOf, readPublishedCourse, samplesOf, type PublishedCourse } from "./course-imports";

/** One that no course has or has had, since a deleted course leaves its learners' records under its id. */
export async function unusedCourseId(workspaceId: string, wanted: string): Promise<string> {
  const stem = wanted.slice(0, 30);
  const rows = await prisma().catalog.findMany({
    where: { workspaceId, catalogId: { startsWith: stem } },
    select: { catalogId: true },
  });
  const taken = new Set(rows.map(({ catalogId }) => catalogId));
  let id = wanted;
  for (let number = 2; taken.has(id); number++) id = `${stem}-${number}`;
  return id;
}

function hasImported(principal: Principal, { imports, authorName }: PublishedCourse): boolean {
  if (imports) return imports.importers.includes(importerOf(principal));
  return authorName === (principal.kind === "person" ? principal.name : null);
}

const MOST_TRIED = 5;

export interface CourseChoice {
  catalogId: string;
  /** Somebody else's course that has most of the questions. */
  similar?: { catalogId: string; name: string };
}

/** The course into which the same person imported most of these questions; or else a new one. */
export async function chooseCourse(
  principal: Principal,
  workspaceId: string,
  fileName: string,
  file: Catalog,
  { origins }: Conversion,
): Promise<CourseChoice> {
  const isLikely = [{ samples: { hasSome: samplesOf(file) } }, { fileNames: { has: fileName } }];
  const rows = await prisma().catalog.findMany({
    where: {
      workspaceId,
      currentVersionId: { not: null },
      OR: [{ catalogId: file.catalog_id }, { imports: { OR: isLikely } }],
    },
    select: { catalogId: true, imports: { select: { importers: true } } },
    orderBy: { currentVersion: { createdAt: "desc" } },
  });
  const isOwn = ({ imports }: (typeof rows)[number]) =>
    Number(imports?.importers.includes(importerOf(principal)) ?? true);
  let similar: CourseChoice["similar"];
  for (const { catalogId } of rows.toSorted((a, b) => isOwn(b) - isOwn(a)).slice(0, MOST_TRIED)) {
    if (!may(principal, "catalogs:write", { workspaceId, catalogId })) continue;
    const course = await readPublishedCourse(workspaceId, catalogId);
    if (!course) continue;
    const { sharedCount } = recognise(course.catalog, file, origins, { last: course.last });
    const half = Math.min(file.items.length, course.catalog.items.length) / 2;
    const isKnownName = course.imports?.fileNames.includes(fileName) ?? catalogId === file.catalog_id;
    if (isKnownName ? sharedCount < half : sharedCount <= half) continue;
    if (hasImported(principal, course)) return { catalogId };
    similar ??= { catalogId, name: course.catalog.display_name };
  }
  return { catalogId: await unusedCourseId(workspaceId, file.catalog_id), similar };
}
