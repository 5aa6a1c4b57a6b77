export { exportRoute as GET, technicalReportRoute as POST } from "@/lib/protocols/web/test-routes";
