export { importRoute as POST } from "@/lib/protocols/web/import-routes";
