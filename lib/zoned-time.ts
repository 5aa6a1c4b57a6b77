/* Times as a class's own clock shows them. */
import { fromDate, parseDate, parseDateTime, toCalendarDateTime } from "@internationalized/date";

const DAY = /^\d{4}-\d\d-\d\d$/;
const WALL_CLOCK = /^\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d(\.\d{1,9})?)?$/;
const WITH_OFFSET = /^(.*?)(Z|[+-]\d\d:\d\d)$/;

function parse(text: string, timeZone: string, edge: "start" | "end"): Date | undefined {
  if (DAY.test(text)) {
    const day = parseDate(text);
    return edge === "start" ? day.toDate(timeZone) : new Date(day.add({ days: 1 }).toDate(timeZone).getTime() - 1);
  }
  const [, clock = text, offset] = WITH_OFFSET.exec(text) ?? [];
  if (!WALL_CLOCK.test(clock)) return undefined;
  const local = parseDateTime(clock);
  return offset ? new Date(text) : local.toDate(timeZone);
}

/**
 * The moment that an ISO 8601 text names, or nothing if it names none. With no offset it is on the zone's clock, and a day
 * alone is that day's `edge`. A time that a change of the clocks leaves out is taken to be as much later.
 */
export function readZonedTime(text: string, timeZone: string, edge: "start" | "end"): Date | undefined {
  try {
    const at = parse(text, timeZone, edge);
    return at && at.getUTCFullYear() >= 1970 ? at : undefined;
  } catch {
    // Such as the 30th of February.
    return undefined;
  }
}

/** To the minute, as a `datetime-local` input holds it. */
export const wallClock = (at: Date | number, timeZone: string): string =>
  toCalendarDateTime(fromDate(new Date(at), timeZone))
    .toString()
    .slice(0, "2031-05-28T09:00".length);
