import fc from "fast-check";
import { expect, test } from "vitest";
import { readZonedTime, wallClock } from "@/lib/zoned-time";

test.each([
  ["2031-05-28T16:00", "Europe/London", "2031-05-28T15:00:00.000Z"],
  ["2031-05-28T16:00Z", "Pacific/Auckland", "2031-05-28T16:00:00.000Z"],
  ["2031-05-28T16:00:30.5+05:45", "UTC", "2031-05-28T10:15:30.500Z"],
  // The clocks go forward at one that night, so the day has 23 hours and no half past one.
  ["2031-03-30", "Europe/London", "2031-03-30T22:59:59.999Z"],
  ["2031-03-30T01:30", "Europe/London", "2031-03-30T01:30:00.000Z"],
])("%s in %s ends at %s", (text, zone, expected) => {
  expect(readZonedTime(text, zone, "end").toISOString()).toBe(expected);
});

test.each([
  "2031-02-30",
  "2031-02-30T10:00Z",
  "28/05/2031",
  "2031-05-28T25:00",
  "2031-05-28T10:00+99:00",
  "0031-05-28",
  "",
])("%j is no time", (text) => expect(readZonedTime(text, "UTC", "end")).toBeUndefined());

test("a time that is shown in a form and sent back unchanged shows the same again", () => {
  const zones = fc.constantFrom("UTC", "America/Santiago", "Australia/Lord_Howe", "Asia/Kathmandu");
  fc.assert(
    fc.property(fc.integer({ min: 1e12, max: 3e12 }), zones, (at, zone) => {
      const shown = wallClock(at, zone);
      expect(wallClock(readZonedTime(shown, zone, "end"), zone)).toBe(shown);
    }),
  );
});
