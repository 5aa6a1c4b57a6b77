import { upsertEvents } from "@/lib/protocols/sana/learning-endpoints";
import { postOnly, sanaRoute } from "@/lib/protocols/sana/route";

export const POST = sanaRoute(upsertEvents);
export const GET = postOnly;
