export { attemptRoute as POST } from "@/lib/protocols/web/test-routes";
