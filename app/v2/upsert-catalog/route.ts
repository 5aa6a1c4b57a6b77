import { upsertCatalog } from "@/lib/protocols/sana/catalog-endpoints";
import { postOnly, sanaRoute } from "@/lib/protocols/sana/route";

export const POST = sanaRoute(upsertCatalog);
export const GET = postOnly;
