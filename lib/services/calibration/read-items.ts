import { isCalibratable } from "@/lib/catalog/calibration/evidence";
import { optionsOf } from "@/lib/catalog/calibration/screen-items";
import type { CalibrationPlan } from "@/lib/catalog/calibration/settings";
import { isSerious, type StudiedItem } from "@/lib/catalog/calibration/study";
import { itemCurves, testCurves, type CurveSet } from "@/lib/catalog/calibration/study-curves";
import { hasKeyOption } from "@/lib/catalog/questions";
import type { CatalogItem } from "@/lib/catalog/schema";
import { exampleOf } from "@/lib/catalog/variables/variant";
import { failure } from "@/lib/errors";
import type { SafeHtml } from "@/lib/formats/markdown";
import { hasText, rowsOnPage, sortRows, type TableQuery } from "@/lib/table-query";
import type { Principal } from "../accounts/principal";
import { openCatalog, type CatalogAddress, type PublishedCatalog } from "../catalogs/find-catalog";
import { loadVersion, type Version } from "../catalogs/versions";
import type { Job } from "../jobs/job";
import { latestJobs } from "../jobs/read-jobs";
import { findMismarked } from "../marking/find-mismarked";
import { render } from "../questions/present";
import { readPlan, type Published } from "./plans";
import { pendingChanges, type CalibrationRun } from "./publish-calibration";
import type { Regraded } from "./regrade";
import { runToday, type RunToday } from "./run-today";

export const ITEMS_PER_PAGE = 50;

export const itemSorts = ["name", "answers", "success"] as const;
export type ItemSort = (typeof itemSorts)[number];

export interface ItemRow extends StudiedItem {
  name: string;
  /** By option id: A, B and so on, in the author's order. */
  letters: Record<string, string>;
  needsAttention: boolean;
}

export interface ItemsOverview {
  plan: CalibrationPlan;
  questions: number;
  calibrated: number;
  newest?: Job;
  published: Published | null;
  run?: Omit<RunToday, "items" | "scales"> & {
    scales: (CalibrationRun["scales"][number] & { name?: string; curves: CurveSet })[];
    rows: ItemRow[];
  } & Record<"total" | "flagged" | "pending" | "estimated", number> & { jobId: string; at: Date; isCheck: boolean };
}

const latestRun = (catalogRowId: string) => latestJobs<CalibrationRun>(catalogRowId, "calibrate", "check_drift");

/** A key that has been corrected since is no longer in doubt. */
function rowOf(studied: StudiedItem, item: CatalogItem): ItemRow {
  const options = optionsOf(item) ?? [];
  const letters = Object.fromEntries(
    options.map(({ id }, at) => [id, at < 26 ? String.fromCharCode(65 + at) : `option ${at + 1}`]),
  );
  const isCorrected = studied.flags.some(
    (flag) => flag.type === "key" && options.find(({ id }) => id === flag.option)?.isKey,
  );
  const flags = studied.flags.filter(({ type }) => !isCorrected || (type !== "key" && type !== "backwards"));
  return { ...studied, flags, letters, name: item.display_name || item.item_id, needsAttention: flags.some(isSerious) };
}

/** Those that need attention come first, a doubtful key before all. */
function rowsOf({ items }: CalibrationRun, version: Version): ItemRow[] {
  const rank = ({ needsAttention, flags: [first] }: ItemRow) =>
    needsAttention ? ["key", "backwards", "drift"].indexOf(first?.type ?? "") + 1 || 4 : 5;
  return items
    .flatMap((studied) => [version.items.get(studied.id) ?? []].flat().map((item) => rowOf(studied, item)))
    .sort((a, b) => rank(a) - rank(b));
}

/** As the last calibration found them, less those corrected since. It checks no rights. */
export async function countDoubtfulKeys({ rowId, versionId }: PublishedCatalog): Promise<number> {
  const run = (await latestRun(rowId)).done?.result;
  const rows = run ? rowsOf(run, await loadVersion(versionId)) : [];
  return rows.filter(({ flags }) => flags.some(({ type }) => type === "key" || type === "backwards")).length;
}

export async function readItems(
  principal: Principal,
  address: CatalogAddress,
  { page = 1, search = "", sorting }: TableQuery<ItemSort> = {},
): Promise<ItemsOverview> {
  const { rowId, versionId } = await openCatalog(principal, address, "catalogs:read");
  const version = await loadVersion(versionId);
  const { newest, done } = await latestRun(rowId);
  const questions = version.catalog.items.filter(isCalibratable);
  const overview = {
    ...(await readPlan(rowId)),
    newest: newest && { ...newest, result: null },
    questions: questions.length,
    calibrated: questions.filter(({ irt }) => irt).length,
  };
  if (!done?.result) return overview;
  const today = await runToday(rowId, done, done.result, version);
  const { items, scales, ...run } = today;
  const all = rowsOf(today, version);
  const rows = sortRows(
    all.filter(({ id, name }) => hasText(search, id, name)),
    sorting,
    {
      name: ({ name }) => name,
      answers: ({ answers }) => answers,
      success: ({ figures }) => figures.p ?? undefined,
    },
  );
  return {
    ...overview,
    run: {
      ...run,
      jobId: done.id,
      at: done.createdAt,
      isCheck: done.kind === "check_drift",
      scales: scales.map((scale, at) => ({
        ...scale,
        name: scale.topicId && (version.outline.get(scale.topicId)?.name || scale.topicId),
        curves: testCurves(
          items.filter((item) => item.scale === at),
          run.scaling,
        ),
      })),
      rows: rowsOnPage(rows, page, ITEMS_PER_PAGE),
      total: rows.length,
      flagged: all.filter(({ needsAttention }) => needsAttention).length,
      estimated: items.filter(({ after }) => after).length,
      pending: (await pendingChanges(done.result, version)).size,
    },
  };
}

export interface ItemReport {
  name: string;
  prompt?: SafeHtml;
  options: { id: string; html: SafeHtml; isKey: boolean }[];
  canCorrectKey: boolean;
  /** Absent until a calibration has had answers to it. */
  row?: ItemRow & { curves: CurveSet };
  /** The stored answers that today's key marks otherwise, and how many of those were to other wording. */
  mismarked: { answers: number; reworded: number };
  regrade?: Job<Regraded>;
}

export async function readItem(principal: Principal, address: CatalogAddress, itemId: string): Promise<ItemReport> {
  const { rowId, versionId } = await openCatalog(principal, address, "catalogs:read");
  const version = await loadVersion(versionId);
  const item = version.items.get(itemId);
  if (!item?.scorable) throw failure("not_found", "no_such_question");
  const { done } = await latestRun(rowId);
  const run = done?.result ? await runToday(rowId, done, done.result, version) : undefined;
  const studied = run?.items.find(({ id }) => id === itemId);
  const mismarked = await findMismarked(rowId, version, itemId);
  const { newest: regrade } = await latestJobs<Regraded>(rowId, "regrade");
  const content = item.content && exampleOf(item.content);
  return {
    name: item.display_name || itemId,
    prompt: content && render(content.prompt),
    options: (optionsOf({ ...item, content }) ?? []).map(({ id, text, isKey }) => ({ id, isKey, html: render(text) })),
    canCorrectKey: hasKeyOption(item.content),
    row: run && studied ? { ...rowOf(studied, item), curves: itemCurves(studied, run.scaling) } : undefined,
    mismarked: {
      answers: mismarked.length,
      reworded: mismarked.filter(({ isSameQuestion }) => !isSameQuestion).length,
    },
    regrade: regrade?.result && regrade.result.itemId !== itemId ? undefined : regrade,
  };
}
