export { uploadRoute as POST } from "@/lib/protocols/web/routes";
