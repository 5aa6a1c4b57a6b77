import { pool } from "@/lib/db/pool";
import { OgiveError } from "@/lib/errors";
import { quote } from "@/lib/validation";
import type { Principal } from "../accounts/principal";
import { audit } from "../audit";
import { findCatalog, openCatalog, type CatalogAddress } from "../catalogs/find-catalog";
import { loadVersion } from "../catalogs/versions";
import type { JobContext } from "../jobs/job";
import { enqueue } from "../jobs/queue";
import { changeMark } from "../learning/change-mark";
import { withAttempt } from "../testing/open-attempt";
import { findMismarked, type Mismarked } from "./find-mismarked";

type RegradeInput = CatalogAddress & { itemId: string };

export interface Regraded {
  itemId: string;
  /** How many answers were changed in sessions, and in tests. */
  events: number;
  attempts: number;
}

const regradeEvent = ({ id, at, mark }: Mismarked, itemId: string) =>
  changeMark({ enrolmentId: id, at, itemId }, { mark });

const regradeAttempt = ({ id, at, mark, content }: Mismarked) =>
  withAttempt(
    id,
    () => true,
    (attempt) => {
      const { state, sitting, result } = attempt.row;
      const [entry, score] = [sitting.entries[at], state.answers[at]?.score];
      if (entry && typeof score === "number" && score !== mark) {
        entry.corrected = content;
        (sitting.regrades ??= []).push({ at, until: attempt.now, score, result });
        attempt.rescore(at, mark);
      }
      return Promise.resolve();
    },
  );

/** Marks an item's stored answers by today's key. Each keeps its earlier mark, and each attempt its earlier result. */
export async function regrade({ input, report }: JobContext<RegradeInput>): Promise<Regraded> {
  const { rowId, versionId } = await findCatalog(input);
  const answers = await findMismarked(rowId, await loadVersion(versionId), input.itemId);
  for (const [done, answer] of answers.entries()) {
    report(done / answers.length, "Regrading the answers");
    await (answer.kind === "event" ? regradeEvent(answer, input.itemId) : regradeAttempt(answer));
  }
  const events = answers.filter(({ kind }) => kind === "event").length;
  return { itemId: input.itemId, events, attempts: answers.length - events };
}

export async function startRegrade(principal: Principal, address: CatalogAddress, itemId: string): Promise<string> {
  const place = await openCatalog(principal, address, "catalogs:write");
  if (!(await loadVersion(place.versionId)).items.has(itemId))
    throw new OgiveError("not_found", `The course has no item ${quote(itemId)}.`);
  const input: RegradeInput = { workspaceId: place.workspaceId, catalogId: place.catalogId, itemId };
  const jobId = await enqueue({ kind: "regrade", place, input });
  await audit(pool(), principal, place.workspaceId, "regrade", `Regraded ${itemId} in ${place.catalogId}`);
  return jobId;
}
