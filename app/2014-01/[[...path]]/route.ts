import { assessmentCenterRoute } from "@/lib/protocols/assessment-center/route";

export const { GET, POST, HEAD, OPTIONS } = assessmentCenterRoute;
