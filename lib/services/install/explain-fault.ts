import { isOutage } from "@/lib/db/outage";
import { OgiveError } from "@/lib/errors";
import { logFault } from "@/lib/log";

/** What to tell a caller of an error that was not written for them. A bug is logged, and its details stay here. */
export function explainFault(error: unknown): OgiveError {
  if (isOutage(error)) return new OgiveError("unavailable", "Ogive's database is out of reach for now.", [], 2);
  logFault(error);
  return new OgiveError("internal", "Something went wrong on the server. It is safe to try again.");
}
