export { imageRoute as GET } from "@/lib/protocols/web/image-routes";
