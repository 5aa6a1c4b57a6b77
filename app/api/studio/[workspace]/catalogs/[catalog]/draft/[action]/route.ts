export { draftRoute as POST } from "@/lib/protocols/web/draft-routes";
