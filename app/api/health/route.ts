import { json } from "@/lib/protocols/http/failure";
import { isHealthy } from "@/lib/services/install/check-health";

export const GET = async () => ((await isHealthy()) ? json({ status: "ok" }) : json({ status: "unavailable" }, 503));
