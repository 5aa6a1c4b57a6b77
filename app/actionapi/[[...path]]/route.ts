import { actionApi } from "@/lib/protocols/learn-api/dialects";
import { learnApiRoute } from "@/lib/protocols/learn-api/route";

export const { GET, HEAD, POST, PUT, PATCH, DELETE, OPTIONS } = learnApiRoute(actionApi);
