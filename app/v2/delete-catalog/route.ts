import { removeCatalog } from "@/lib/protocols/sana/catalog-endpoints";
import { postOnly, sanaRoute } from "@/lib/protocols/sana/route";

export const POST = sanaRoute(removeCatalog);
export const GET = postOnly;
