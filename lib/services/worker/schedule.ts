import { queueDueCalibrations } from "../calibration/start-calibration";
import { queueDueFits } from "../learning/fitting/queue-fits";

/** Queues the work that nobody asks for. Its jobs are exclusive, so several workers may do this at once. */
export async function queueScheduledJobs(): Promise<void> {
  await queueDueFits();
  await queueDueCalibrations();
}
