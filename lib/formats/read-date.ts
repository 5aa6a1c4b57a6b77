import { quote } from "@/lib/validation";

const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

const TIME =
  /(?:T|,? (?:at )?)(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?(?:([ap])\.?m\.?)? ?(?:Z|UTC|GMT)? ?(?:([+-])(\d\d):?(\d\d)?)?$/i;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i;
const YEAR_FIRST = /^(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})$/;
const YEAR_LAST = /^(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d\d)$/;
const DAY_THEN_NAME = /^(?<day>\d{1,2})(?:st|nd|rd|th|\.)?[ -]?(?<name>[a-z]{3,9})[.,]?[ -]?(?<year>\d{4}|\d\d)$/i;
const NAME_THEN_DAY = /^(?<name>[a-z]{3,9})\.? (?<day>\d{1,2})(?:st|nd|rd|th)?,? (?<year>\d{4})$/i;

function split(cell: string): { date: string; time: (string | undefined)[] } {
  const text = cell
    .replace(/\s+/g, " ")
    .replace(WEEKDAY, "")
    .replace(/^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)/, "$1-$2-$3T$4:$5:$6");
  const time = TIME.exec(text);
  return { date: text.slice(0, time?.index), time: time?.slice(1) ?? [] };
}

type Order = "day" | "month" | "unknown" | "mixed";

/** Which comes first in dates such as 01/02/2024, as the others in the column show. With points it is always the day. */
function orderOf(column: Iterable<string>): Order {
  const seen = new Set<Order>();
  for (const cell of column) {
    const [, first, separator, second] = /^(?:[a-z]+,? )?(\d{1,2})([-/.]) ?(\d{1,2})\2/i.exec(cell) ?? [];
    if (Number(second) > 12) seen.add("month");
    else if (Number(first) > 12 || separator === ".") seen.add("day");
  }
  return seen.size > 1 ? "mixed" : ([...seen][0] ?? "unknown");
}

/** Year, month and day; or why there are none. */
function dayOf(date: string, order: Order): number[] | string {
  const named = (DAY_THEN_NAME.exec(date) ?? NAME_THEN_DAY.exec(date))?.groups;
  const month = MONTHS.indexOf(named?.name?.slice(0, 3).toLowerCase() ?? "") + 1;
  if (named) return [Number(named.year), month, Number(named.day)];
  const [, first, , second, year] = YEAR_LAST.exec(date) ?? [];
  if (!year) return YEAR_FIRST.exec(date)?.slice(1).map(Number) ?? "is not a date";
  if (order === "mixed") return "is among dates with the day first and dates with the month first";
  if (order === "unknown" && Number(first) !== Number(second)) return "could have the day or the month first";
  return (order === "month" ? [year, first, second] : [year, second, first]).map(Number);
}

/**
 * A reader for the cells of one column of dates, with or without times: 2024-01-31T09:30:00Z, 31.01.2024 09:30,
 * 1/31/24 9:30 AM, 31 Jan 2024. It gives milliseconds since 1970, in UTC unless a cell says otherwise.
 */
export function dateCellReader(column: Iterable<string>): (cell: string) => number | { fault: string } {
  const order = orderOf(column);
  return (cell) => {
    const fault = (cause: string) => ({ fault: `${quote(cell)} ${cause}; write dates as 2024-01-31 09:30` });
    const { date, time } = split(cell.slice(0, 100));
    const parts = dayOf(date, order);
    if (typeof parts === "string") return fault(parts);
    const [year = 0, month = 0, day = 0] = parts;
    // Two digits are a year from 1969 to 2068, as in POSIX.
    const midnight = new Date(Date.UTC(year < 69 ? year + 2000 : year, month - 1, day));
    const [hours = "0", minutes = "0", seconds = "0", half, sign = "+", zoneHours = "0", zoneMinutes = "0"] = time;
    const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
    const second = Number(seconds.replace(",", "."));
    if (midnight.getUTCMonth() !== month - 1 || hour > 24 || Number(minutes) > 59 || second >= 61)
      return fault("is not a date");
    const offset = (sign === "-" ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes));
    return midnight.getTime() + (hour * 60 + Number(minutes) - offset) * 60_000 + Math.round(second * 1000);
  };
}
