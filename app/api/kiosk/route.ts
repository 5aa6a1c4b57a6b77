export { kioskRoute as POST } from "@/lib/protocols/web/kiosk-route";
