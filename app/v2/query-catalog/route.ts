import { queryCatalog } from "@/lib/protocols/sana/catalog-endpoints";
import { postOnly, sanaRoute } from "@/lib/protocols/sana/route";

export const POST = sanaRoute(queryCatalog);
export const GET = postOnly;
