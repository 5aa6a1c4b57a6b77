import { queryCatalogIds } from "@/lib/protocols/sana/catalog-endpoints";
import { postOnly, sanaRoute } from "@/lib/protocols/sana/route";

export const POST = sanaRoute(queryCatalogIds);
export const GET = postOnly;
