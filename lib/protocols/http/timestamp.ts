import { z } from "zod";
import { quote } from "@/lib/validation";

const TIMESTAMP = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(:\d\d)?(?:[.,](\d+))?(?:Z|([+-]\d\d):?(\d\d)?)?$/i;

/** Milliseconds since 1970, or NaN. With no offset the time is UTC, so it never depends on the server's zone. */
function parseTimestamp(value: string): number {
  const [, date, time, seconds = ":00", fraction = "", hours = "+00", minutes = "00"] = TIMESTAMP.exec(value) ?? [];
  // Date.parse would take 30 February for a day in March.
  if (!z.iso.date().safeParse(date).success) return NaN;
  const at = Date.parse(`${date}T${time}${seconds}.${fraction.padEnd(3, "0").slice(0, 3)}${hours}:${minutes}`);
  const year = new Date(at).getUTCFullYear();
  return year >= 1000 && year <= 9999 ? at : NaN;
}

export const timestamp = z.string().transform((value, context) => {
  const at = parseTimestamp(value);
  if (Number.isNaN(at)) {
    context.addIssue({
      code: "custom",
      message: `${quote(value)} is not an ISO 8601 time such as 2019-10-08T11:28:04.029Z`,
    });
  }
  return at;
});
