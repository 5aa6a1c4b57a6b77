import { z } from "zod";
import { testBankOf } from "@/lib/catalog/tests/test-bank";
import { failure, invalidInput } from "@/lib/errors";
import { parseInput } from "@/lib/validation";
import type { Principal } from "../accounts/principal";
import { openCatalog, type CatalogAddress } from "../catalogs/find-catalog";
import { loadVersion } from "../catalogs/versions";
import { enqueue } from "../jobs/queue";
import { checkDraft } from "./edit-tests";
import type { StudyInput } from "./run-study";

const requestSchema = z.object({
  draft: z.unknown(),
  examinees: z.int().min(10).max(100_000),
  fixedLength: z.int().min(1).optional(),
  /** By default one for every study, so that designs are compared on the same simulated learners. */
  seed: z.string().default("studio"),
});

async function readRequest(principal: Principal, address: CatalogAddress, request: unknown) {
  const place = await openCatalog(principal, address, "catalogs:write");
  const version = await loadVersion(place.versionId);
  const { draft, examinees, fixedLength, seed } = parseInput(requestSchema, request);
  const { definition, problems } = await checkDraft(version, draft);
  if (!definition) throw invalidInput("The test", problems);
  const { design, filter } = definition;
  if (design.form?.type === "survey") throw failure("bad_request", "survey_not_simulated");
  if (design.form?.type === "selfhosted") throw failure("bad_request", "outside_test_not_simulated");
  const bank = testBankOf(version, filter, design);
  const input: StudyInput = { bank, design, population: { count: examinees, seed }, fixedLength };
  return { place, input };
}

/** Starts a job that simulates a draft; or with `fixedLength`, the best fixed form of that length from its items. */
export async function startSimulation(
  principal: Principal,
  address: CatalogAddress,
  request: unknown,
): Promise<string> {
  return enqueue({ kind: "simulate", ...(await readRequest(principal, address, request)) });
}

/** Starts a job that finds the Sympson-Hetter parameters which hold a draft's items to its `max_rate`. */
export async function startTuning(principal: Principal, address: CatalogAddress, request: unknown): Promise<string> {
  const { place, input } = await readRequest(principal, address, request);
  const control = input.design.select?.exposure;
  if (control?.type !== "sympson_hetter") throw failure("bad_request", "not_sympson_hetter");
  return enqueue({ kind: "tune", place, input: { ...input, maxRate: control.max_rate } });
}
