export { nextItemsRoute as POST } from "@/lib/protocols/learnosity/next-items-route";
