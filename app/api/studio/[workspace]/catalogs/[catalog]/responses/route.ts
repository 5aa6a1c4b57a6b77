export { responsesRoute as POST } from "@/lib/protocols/web/insight-routes";
