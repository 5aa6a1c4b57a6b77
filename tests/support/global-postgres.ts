import { startTestPostgres } from "./postgres";

export default async function setup(project) {
  const { url, stop } = await startTestPostgres();
  project.provide("postgresUrl", url);
  return stop;
}
