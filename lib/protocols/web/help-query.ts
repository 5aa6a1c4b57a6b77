import { helpSorts, needs } from "@/lib/services/reports/who-needs-help";
import { queryText, tableQuery, type SearchParams } from "./pages";

/** What the address of a "Who needs help" page asks for. */
export async function helpQuery(searchParams: SearchParams) {
  const asked = await queryText(searchParams, "need");
  return { ...(await tableQuery(searchParams, helpSorts)), need: needs.find((need) => need === asked) };
}
