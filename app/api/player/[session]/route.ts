export { playerRoute as POST } from "@/lib/protocols/web/routes";
