export { learningExportRoute as GET, logImportRoute as POST } from "@/lib/protocols/web/insight-routes";
