import { upsertCatalogAnnotation } from "@/lib/protocols/sana/catalog-endpoints";
import { postOnly, sanaRoute } from "@/lib/protocols/sana/route";

export const POST = sanaRoute(upsertCatalogAnnotation);
export const GET = postOnly;
