export { downloadRoute as GET } from "@/lib/protocols/web/routes";
