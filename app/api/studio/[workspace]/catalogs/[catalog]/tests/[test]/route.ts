export { exportRoute as GET } from "@/lib/protocols/web/test-routes";
