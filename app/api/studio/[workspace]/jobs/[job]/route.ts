export { jobRoute as POST } from "@/lib/protocols/web/job-routes";
