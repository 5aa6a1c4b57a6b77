export { gradebookRoute as GET } from "@/lib/protocols/web/gradebook-routes";
