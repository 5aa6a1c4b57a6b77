import { createAdaptiveSession } from "@/lib/protocols/sana/learning-endpoints";
import { postOnly, sanaRoute } from "@/lib/protocols/sana/route";

export const POST = sanaRoute(createAdaptiveSession);
export const GET = postOnly;
