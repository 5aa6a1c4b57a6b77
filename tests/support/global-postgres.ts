import { startEmbeddedPostgres } from "@/lib/db/embedded";
import { scratchFolder } from "./folders";

export default async function setup(project) {
  const folder = scratchFolder();
  const postgres = await startEmbeddedPostgres(folder.path);
  project.provide("postgresUrl", postgres.url);
  return async () => {
    await postgres.release();
    folder.remove();
  };
}
