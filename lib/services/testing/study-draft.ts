import { z } from "zod";
import { testBankOf } from "@/lib/catalog/tests/test-bank";
import type { Simulation } from "@/lib/engine/simulation/simulate";
import { invalidInput, OgiveError } from "@/lib/errors";
import { parseInput } from "@/lib/validation";
import type { Principal } from "../accounts/principal";
import { openCatalog, type CatalogAddress } from "../catalogs/find-catalog";
import { loadVersion } from "../catalogs/versions";
import { runStudy } from "../jobs/threads";
import { checkDraft } from "./edit-tests";

export type Study = Omit<Simulation, "exposure">;

const requestSchema = z.object({
  draft: z.unknown(),
  examinees: z.int().min(10).max(100_000),
  fixedLength: z.int().min(1).optional(),
});

/** One seed for every study, so that designs are compared on the same simulated learners. */
const SEED = "studio";

async function readRequest(principal: Principal, address: CatalogAddress, input: unknown) {
  const version = await loadVersion((await openCatalog(principal, address, "catalogs:write")).versionId);
  const { draft, examinees, fixedLength } = parseInput(requestSchema, input);
  const { definition, problems } = await checkDraft(version, draft);
  if (!definition) throw invalidInput("The test", problems);
  const { design, filter } = definition;
  if (design.form?.type === "survey") throw new OgiveError("bad_request", "A survey has no score to simulate.");
  return { bank: testBankOf(version, filter), design, population: { count: examinees, seed: SEED }, fixedLength };
}

/** Simulates a draft; or with `fixedLength`, the best fixed form of that length from its items. */
export async function simulateDraft(
  principal: Principal,
  address: CatalogAddress,
  input: unknown,
  cancelled?: AbortSignal,
): Promise<Study> {
  return runStudy("study", await readRequest(principal, address, input), cancelled);
}

/** The Sympson-Hetter parameters that hold a draft's items to its `max_rate`. */
export async function tuneDraft(
  principal: Principal,
  address: CatalogAddress,
  input: unknown,
  cancelled?: AbortSignal,
): Promise<Record<string, number>> {
  const request = await readRequest(principal, address, input);
  const control = request.design.select?.exposure;
  if (control?.type !== "sympson_hetter")
    throw new OgiveError("bad_request", "The design does not use Sympson-Hetter.");
  return runStudy("tune", { ...request, maxRate: control.max_rate }, cancelled);
}
