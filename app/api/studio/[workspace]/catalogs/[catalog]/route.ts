export { exportRoute as GET } from "@/lib/protocols/web/import-routes";
