import { cancelJob, readJob } from "@/lib/services/jobs/read-jobs";
import { browserRoute } from "./browser-route";

/** The reply to a request that has started a job: where to ask after it. */
export const jobAddress = (workspaceId: string, id: string): { jobUrl: string } => ({
  jobUrl: `/api/studio/${workspaceId}/jobs/${id}`,
});

/** The job as it stands; with `?cancel`, after cancelling it. Its result, which can be large, comes with `?result`. */
export const jobRoute = browserRoute<{ workspace: string; job: string }>(
  async (person, request, { workspace, job }) => {
    const asked = new URL(request.url).searchParams;
    const found = await (asked.has("cancel") ? cancelJob : readJob)(person, workspace, job);
    return asked.has("result") ? found : { ...found, result: null };
  },
);
