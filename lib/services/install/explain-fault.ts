import { isOutage } from "@/lib/db/outage";
import { failure, OgiveError } from "@/lib/errors";
import { logFault } from "@/lib/log";

/** What to tell a caller of an error that was not written for them. A bug is logged, and its details stay here. */
export function explainFault(error: unknown): OgiveError {
  if (isOutage(error)) return failure("unavailable", "database_down", {}, { retryAfterSeconds: 2 });
  logFault(error);
  return failure("internal", "server_fault");
}
