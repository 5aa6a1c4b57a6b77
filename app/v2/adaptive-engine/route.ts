import { adaptiveEngine } from "@/lib/protocols/sana/learning-endpoints";
import { postOnly, sanaRoute } from "@/lib/protocols/sana/route";

export const POST = sanaRoute(adaptiveEngine);
export const GET = postOnly;
