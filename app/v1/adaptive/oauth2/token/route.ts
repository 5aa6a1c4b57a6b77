export { tokenRoute as POST } from "@/lib/protocols/learnosity/token-route";
