export { uploadImageRoute as POST } from "@/lib/protocols/web/image-routes";
