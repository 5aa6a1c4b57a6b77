export { editorRoute as POST } from "@/lib/protocols/web/test-routes";
