import { z } from "zod";
import { authorize } from "@/lib/services/accounts/rights";
import { exportAttempts } from "@/lib/services/reports/export-attempts";
import { startTechnicalReport } from "@/lib/services/reports/technical-report";
import { reviewDraft, saveDraft } from "@/lib/services/testing/edit-tests";
import { startSimulation, startTuning } from "@/lib/services/testing/study-draft";
import { actInAttempt } from "@/lib/services/testing/take-attempt";
import { check, parseInput } from "@/lib/validation";
import { bodyLimits, readJsonBody } from "../http/read-body";
import { browserRoute, fileRoute } from "./browser-route";
import { jobAddress } from "./job-routes";

export const attemptRoute = browserRoute<{ attempt: string }>(async (person, request, { attempt }) =>
  actInAttempt(person, attempt, await readJsonBody(request, bodyLimits.small)),
);

const editorTask = z.enum(["review", "save", "simulate", "tune"]);
const drafts = z.object({ draft: z.unknown(), original: z.unknown().optional() });

/** What the design editor asks for, by `?task=`. */
export const editorRoute = browserRoute<{ workspace: string; catalog: string }>(
  async (person, request, { workspace, catalog }) => {
    const address = { workspaceId: workspace, catalogId: catalog };
    const task = parseInput(editorTask, new URL(request.url).searchParams.get("task"), "The task");
    authorize(person, "catalogs:write", address);
    const body = await readJsonBody(request, bodyLimits.events);
    // Not by parseInput, which drops nulls: the original must equal what is stored.
    const given = check(drafts, body);
    const { draft, original } = given.ok ? given.value : { draft: undefined, original: undefined };
    switch (task) {
      case "review":
        return reviewDraft(person, address, draft);
      case "save":
        return saveDraft(person, address, draft, original);
      case "simulate":
        return jobAddress(workspace, await startSimulation(person, address, body));
      case "tune":
        return jobAddress(workspace, await startTuning(person, address, body));
    }
  },
);

export const technicalReportRoute = browserRoute<{ workspace: string; catalog: string; test: string }>(
  async (person, _, { workspace, catalog, test }) =>
    jobAddress(
      workspace,
      await startTechnicalReport(person, { workspaceId: workspace, catalogId: catalog, testId: test }),
    ),
);

export const exportRoute = fileRoute<{ workspace: string; catalog: string; test: string }>(
  async (visitor, request, { workspace, catalog, test }) => {
    const layout = new URL(request.url).searchParams.has("answers") ? "answers" : "results";
    const text = await exportAttempts(visitor, { workspaceId: workspace, catalogId: catalog, testId: test }, layout);
    return { text, type: "text/csv", name: `${test}-${layout}.csv` };
  },
);
