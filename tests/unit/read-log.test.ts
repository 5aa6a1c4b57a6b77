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
