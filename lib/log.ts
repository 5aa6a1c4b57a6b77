import { pino } from "pino";
import { perProcess } from "@/lib/per-process";
import { requestContext } from "@/lib/request-context";
import { settings } from "@/lib/settings";

/** JSON lines on standard error, each with the id of the request that it belongs to. Give it no header, query or body. */
export const log = perProcess("log", () =>
  pino(
    {
      level: settings().logLevel ?? (process.stderr.isTTY ? "warn" : "info"),
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      mixin: () => ({ request_id: requestContext().getStore()?.id }),
    },
    process.stderr,
  ),
);

/** Only the stack and code: an error's other fields can hold the values of a query, or a connection's password. */
export function logFault(error: unknown): void {
  const { message, stack, code } =
    error instanceof Error ? (error as NodeJS.ErrnoException) : (new Error(String(error)) as NodeJS.ErrnoException);
  log().error({ code, stack }, message);
}
