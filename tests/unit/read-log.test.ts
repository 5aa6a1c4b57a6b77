import { expect, test } from "vitest";
import { readLog } from "@/lib/formats/read-log";

const timesOf = (cells) =>
  readLog(
    Buffer.from(`user_id,item_id,timestamp,score\n${cells.map((cell) => `u,i,${cell},1`).join("\n")}`),
    "log",
  ).map(({ at }) => at);

test("seconds since 1970 are told from milliseconds", () => {
  const at = Date.parse("2023-11-14T22:13:20Z");
  expect(timesOf([1700000000])).toEqual([at]);
  expect(timesOf([1700000000, "", 1700000030.5, 1700086400])).toEqual([at, undefined, at + 30_500, at + 86_400_000]);
});

test.each([
  [[1700000000000, 1700000000500]],
  [[0, 500, 1700000000]],
  [[4109289000, 4109289001]],
  [[1700000000, 1700020000, 1700045000]],
])("milliseconds from any start stay as they are: %j", (times) => {
  expect(timesOf(times)).toEqual(times);
});

test.each([
  ["5,200|800|1,200,000", [5200, 800, 1_200_000]],
  ["5.200|12.000", [5200, 12_000]],
  ["5\u00a0200|5'200", [5200, 5200]],
  ["523.456|5200.125", [523.456, 5200.125]],
  ["523,456|12,5", [523.456, 12.5]],
])("durations are read with their thousands marks, or their fractions: %s", (cells, durations) => {
  const rows = cells.split("|").map((cell) => `u,i,1,"${cell}"`);
  const log = readLog(Buffer.from(["user_id,item_id,score,time_spent_ms", ...rows].join("\n")), "log");
  expect(log.map(({ timeSpentMs }) => timeSpentMs)).toEqual(durations);
});
