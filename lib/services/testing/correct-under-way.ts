import type { Db } from "@/lib/db/prisma";
import { loadVersion, type Version } from "../catalogs/versions";
import { markAgain } from "../responses/mark-again";
import type { StoredResponse } from "../responses/response";
import type { AttemptProgress } from "./rows";

/** A new response, marked by the key that a teacher has corrected since the attempt began, if they have. */
export async function withCorrectedKey(
  db: Db,
  version: Version,
  { keyVersions = {} }: AttemptProgress,
  response: StoredResponse,
): Promise<StoredResponse> {
  const versionId = Object.hasOwn(keyVersions, response.itemId) ? keyVersions[response.itemId] : undefined;
  const marked = versionId && markAgain(response.itemId, response, version, await loadVersion(versionId, db));
  return marked ? { ...response, mark: marked.mark, corrected: marked.content } : response;
}
