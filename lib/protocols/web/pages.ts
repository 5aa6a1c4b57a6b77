import { notFound } from "next/navigation";
import { isOgiveError } from "@/lib/errors";
import { parseSorting } from "@/lib/table-query";

export type SearchParams = Promise<Record<string, string | string[] | undefined>>;

export interface PageInput<Name extends string = never> {
  params: Promise<Record<Name, string>>;
  searchParams: SearchParams;
}

/** What a service found, or nothing where it is missing or not the visitor's to see. */
export async function ifFound<T>(loading: Promise<T>): Promise<T | undefined> {
  try {
    return await loading;
  } catch (error) {
    if (isOgiveError(error) && [401, 403, 404].includes(error.status)) return undefined;
    throw error;
  }
}

export const orNotFound = async <T>(loading: Promise<T>): Promise<T> => (await ifFound(loading)) ?? notFound();

export async function queryText(searchParams: SearchParams, name: string): Promise<string> {
  const value = (await searchParams)[name];
  return typeof value === "string" ? value : "";
}

const LAST_PAGE = 1_000_000;

/** The `page` and `search` of a list's address. */
export async function listQuery(searchParams: SearchParams): Promise<{ page: number; search: string }> {
  const page = Number(await queryText(searchParams, "page"));
  return {
    page: Number.isInteger(page) && page >= 1 && page <= LAST_PAGE ? page : 1,
    search: await queryText(searchParams, "search"),
  };
}

/** The same with its `sort`, for a table that can be sorted by these keys. */
export async function tableQuery<Key extends string>(searchParams: SearchParams, keys: readonly Key[]) {
  return { ...(await listQuery(searchParams)), sorting: parseSorting(await queryText(searchParams, "sort"), keys) };
}
