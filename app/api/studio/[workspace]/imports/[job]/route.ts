export { reviewRoute as POST } from "@/lib/protocols/web/import-routes";
