export { templateRoute as GET } from "@/lib/protocols/web/import-routes";
