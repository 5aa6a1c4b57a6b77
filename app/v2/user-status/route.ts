import { userStatus } from "@/lib/protocols/sana/learning-endpoints";
import { postOnly, sanaRoute } from "@/lib/protocols/sana/route";

export const POST = sanaRoute(userStatus);
export const GET = postOnly;
