import { fromHtml } from "hast-util-from-html";
import { describe, expect, test } from "vitest";
import { readResponseData } from "@/lib/formats/read-response-data";
import { technicalReport } from "@/lib/formats/report";
import { dataOf, simulated, spreadItems } from "../support/calibration";

const items = spreadItems(16);
const { rows } = simulated(items, 800);
const elements = (node) => [...(node.tagName ? [node] : []), ...(node.children ?? []).flatMap(elements)];
const named = (concerns) => concerns.map(({ level, items: ids }) => [level, ...ids].join(" "));

describe("a technical report", () => {
  test("of a sound test raises nothing, and needs nothing but itself", async () => {
    const { html, concerns } = await technicalReport(dataOf(rows), { title: "Sound", cuts: { sum_score: [8] } });
    expect(concerns).toEqual([]);
    const all = elements(fromHtml(html));
    const ids = new Set(all.map(({ properties }) => `#${properties.id}`));
    expect(all.filter(({ properties: { src, href } }) => src || (href && !ids.has(href)))).toEqual([]);
    expect(all.filter(({ tagName }) => tagName === "svg")).toHaveLength(16 + 5);
    expect(html).not.toMatch(/NaN|undefined|Infinity/);
  });

  test("leads with a reversed item, then with a repeated one", async () => {
    const spoilt = rows.map((row, person) => row.with(3, 1 - row[3]).with(9, person % 2 ? row[8] : row[9]));
    const { html, concerns } = await technicalReport(dataOf(spoilt), { title: "Spoilt" });
    expect(named(concerns)[0]).toBe("serious i4");
    expect(named(concerns)).toContain("check i9 i10");
    expect(html.indexOf("Stronger people do worse")).toBeLessThan(html.indexOf("<svg"));
  });

  test("with a bank names the item that has drifted", async () => {
    const bank = { items: items.with(5, { ...items[5], b: items[5].b + 1 }), scaling: 1 };
    const { concerns } = await technicalReport(dataOf(rows), { title: "Later", bank });
    expect(concerns[0]).toMatchObject({ items: ["i6"], text: expect.stringContaining("Easier than the bank says") });
  });

  test("keeps titles, ids and groups as text", async () => {
    const hostile = '"></title><script>alert(1)</script><img src=x>';
    const data = dataOf(rows, {
      itemIds: items.map(({ id }) => id + hostile),
      groups: rows.map((_, at) => hostile + (at % 2)),
    });
    const all = elements(fromHtml((await technicalReport(data, { title: hostile, notes: [hostile] })).html));
    expect(all.filter(({ tagName }) => tagName === "script" || tagName === "img")).toEqual([]);
    expect(all.find(({ tagName }) => tagName === "h1").children[0].value).toBe(hostile);
  });

  test.each([1, 3, 15])("of %i people says that they are few", async (count) => {
    const { html, concerns } = await technicalReport(dataOf(rows.slice(0, count)), {
      title: "Few",
      cuts: { theta: [0] },
    });
    expect(concerns.map(({ text }) => text)).toContainEqual(expect.stringMatching(/^Only .* answered/));
    expect(html).not.toMatch(/NaN|undefined|Infinity/);
  });
});

describe("a table with no header", () => {
  const read = (text, options) => readResponseData(Buffer.from(text), "t", options).data;
  const fixedWidth = [
    { name: "id", from: 1, to: 3 },
    { name: "q", from: 5, to: 7, width: 1 },
  ];

  test.each([
    ["ann,1,0,\nZoë,,1,1\n", { columns: ["id"] }, "Item"],
    ["ann  1 0 .\r\n\r\n Zoë . 1 1\r\n", { columns: ["id"] }, "Item"],
    ["ann 10\nZoë  11\n", { fixedWidth }, "q"],
  ])("%j has its people and items", (text, options, prefix) => {
    const data = read(text, options);
    expect([data.personIds, data.itemIds]).toEqual([["ann", "Zoë"], [1, 2, 3].map((number) => prefix + number)]);
    expect([[...data.items], [...data.categories]]).toEqual([
      [0, 1, 1, 2],
      [1, 0, 1, 1],
    ]);
  });

  test("takes a bank's ids in order, if there are as many", () => {
    expect(read("1,0\n0,1", { header: false, items: ["x", "y"] }).itemIds).toEqual(["x", "y"]);
    expect(() => read("7,1,0", { header: false, items: ["x", "y"] })).toThrow(
      "3 columns with no name, and the bank has 2",
    );
  });

  test.each([
    ["1 0 1\n0 1\n", { header: false }, "line 2: it has 2 cells"],
    ["101\n011\n", { header: false }, "--fixed-width"],
    ["ann 10x\nbo  101", { fixedWidth }, 'line 1, q3: "x"'],
    ["ann 1\n", { fixedWidth }, "the last field begins at 7"],
    ["$FL2@(#) SPSS DATA FILE", {}, "Save it as CSV"],
  ])("%j is refused with its cause", (text, options, message) => {
    expect(() => read(text, options)).toThrow(message);
  });
});
