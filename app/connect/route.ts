export { connectRoute as GET, connectProbe as HEAD } from "@/lib/protocols/web/connect-route";
