export { rosterRoute as POST } from "@/lib/protocols/web/roster-route";
