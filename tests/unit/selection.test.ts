import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { generateBank } from "@/lib/engine/simulation/generate-bank";
import { informationIndex } from "@/lib/engine/testing/select/information-index";
import { anyParameters, between } from "../support/arbitraries";
import { bankOf, itemsIn, sit, testOf, twoPL } from "../support/testing";

const alternate = (_, at) => at % 2;
const seeds = (count) => Array.from({ length: count }, (_, at) => `seed ${at}`);
const firstItems = (prepared, count = 60) =>
  [...new Set(seeds(count).map((seed) => itemsIn(sit(prepared, alternate, { seed }))[0]))].sort();
const generated = (count, model = "3PL") => ({ scaling: 1, items: generateBank(count, model, "test") });

describe("the information index", () => {
  const fullScan = ({ pool }, theta, isEligible, size) =>
    pool
      .filter(isEligible)
      .map((item) => ({ item, value: item.model.information(theta) }))
      .sort((a, b) => b.value - a.value || a.item.index - b.item.index)
      .slice(0, size)
      .map(({ item }) => item.id);

  test("picks what a full scan picks, on mixed banks with ties", () => {
    fc.assert(
      fc.property(
        fc.array(anyParameters, { minLength: 1, maxLength: 60, size: "max" }),
        between(-7, 7),
        fc.integer({ min: 1, max: 5 }),
        (items, theta, size) => {
          const { scales } = testOf(
            bankOf(
              [...items, ...items].map((item, at) => ({ ...item, id: `i${at}` })),
              1.702,
            ),
            { stop: { max_items: 1 } },
          );
          const isEligible = ({ index }) => index % 7 !== 3;
          expect(
            informationIndex(scales[0])
              .leaders(theta, isEligible, size)
              .map(({ id }) => id),
          ).toEqual(fullScan(scales[0], theta, isEligible, size));
        },
      ),
      { numRuns: 200 },
    );
  });

  test.each(["4PL", "GRM", "GPCM"])("and on 3,000 %s items, even when few are eligible", (model) => {
    const [scale] = testOf(generated(3000, model), {}).scales;
    fc.assert(
      fc.property(between(-5, 5), fc.constantFrom(1, 2, 997), (theta, every) => {
        const isEligible = ({ index }) => index % every === 0;
        expect(
          informationIndex(scale)
            .leaders(theta, isEligible, 3)
            .map(({ id }) => id),
        ).toEqual(fullScan(scale, theta, isEligible, 3));
      }),
      { numRuns: 30 },
    );
  });
});

describe("criteria", () => {
  const ladder = bankOf([-2, -1.2, -0.4, 0.1, 0.45, 0.9, 1.4, 2.2].map((b) => twoPL(String(b), 1, b)));
  const opening = (select, bank = ladder, theta = 0) =>
    firstItems(testOf(bank, { select, start: { theta }, stop: { max_items: 1 } }));

  test("nearest difficulty takes its offset, and thOpt allows for guessing item by item", () => {
    expect([opening({ criterion: "bOpt" }), opening({ criterion: "bOpt", offset: -1 })]).toEqual([["0.1"], ["-1.2"]]);
    const guessable = bankOf([0, -0.48, -1].map((b) => ({ id: String(b), model: "3PL", a: 1, b, c: 0.5 })));
    expect(opening({ criterion: "thOpt" }, guessable)).toEqual(["-0.48"]);
  });

  test("bands draw from the target's band, then the one above, then the one below", () => {
    expect(opening({ criterion: "bands" })).toEqual(["-0.4", "0.1", "0.45"]);
    const order = itemsIn(sit(testOf(ladder, { select: { criterion: "bands" }, stop: { max_items: 8 } }), () => null));
    expect([order.slice(3, 5).sort(), order.slice(5)]).toEqual([
      ["0.9", "1.4"],
      ["-1.2", "2.2", "-2"],
    ]);
  });

  test("information over a wide interval prefers a sharp item that is a little off to a flat one that is on", () => {
    const bank = bankOf([twoPL("flat", 1, 0), twoPL("sharp", 3, 1.5)]);
    expect(
      [{ delta: 0.1 }, { delta: 2 }, {}].map((options) => opening({ criterion: "interval", ...options }, bank)[0]),
    ).toEqual(["flat", "sharp", "sharp"]);
  });

  test("sequential keeps the bank's order, and random reaches every item", () => {
    expect(
      itemsIn(sit(testOf(ladder, { select: { criterion: "sequential" }, stop: { max_items: 3 } }), alternate)),
    ).toEqual(["-2", "-1.2", "-0.4"]);
    expect(opening({ criterion: "random" })).toHaveLength(8);
  });

  test.each([{}, { stratify_by: "information" }])("stratifying (%j) saves the sharper items for later", (options) => {
    const bank = generated(200, "2PL");
    const prepared = testOf(bank, {
      select: { criterion: "stratified", strata: 4, ...options },
      stop: { max_items: 8 },
    });
    const slopes = bank.items.map(({ parameters }) => parameters.a).sort((a, b) => a - b);
    const quarters = itemsIn(sit(prepared, alternate)).map((id) =>
      Math.floor(slopes.indexOf(prepared.byId.get(id).model.slope) / 50),
    );
    expect(quarters).toEqual([0, 0, 1, 1, 2, 2, 3, 3]);
  });

  test("blocking gives the first stratum hard items too, where slope rises with difficulty", () => {
    const bank = bankOf(Array.from({ length: 20 }, (_, at) => twoPL(String(at), 0.5 + at / 10, at / 5 - 2)));
    const first = (blocking) =>
      itemsIn(
        sit(
          testOf(bank, { start: { theta: 2 }, select: { criterion: "stratified", blocking }, stop: { max_items: 2 } }),
          alternate,
        ),
      )[0];
    expect([first(false), first(true)]).toEqual(["9", "18"]);
  });

  test("a cluster is chosen by its best item, its total or its mean", () => {
    const members = { peak: [2, 0.2, 0.2], many: [1.2, 1.1, 1.1, 1.1, 1.1], even: [1.5, 1.4] };
    const bank = bankOf(
      Object.entries(members).flatMap(([name, slopes]) =>
        slopes.map((a, at) => twoPL(`${name}${at}`, a, 0, { group: [name] })),
      ),
    );
    expect(
      ["item", "total", "mean"].map(
        (cluster_by) => opening({ criterion: "cluster", clusters: "group", cluster_by }, bank)[0],
      ),
    ).toEqual(["peak0", "many0", "even0"]);
  });
});

describe("starting", () => {
  const bank = bankOf(Array.from({ length: 21 }, (_, at) => twoPL(String(at - 10), 1.5, (at - 10) / 4)));
  const started = (start, answer = alternate) => itemsIn(sit(testOf(bank, { start, stop: { max_items: 6 } }), answer));

  test("at an ability, with given items, or by another criterion", () => {
    expect(started({ theta: 1 })[0]).toBe("4");
    expect(started({ items: ["9", "-9"] }).slice(0, 2)).toEqual(["9", "-9"]);
    expect(started({ criterion: "sequential" })[0]).toBe("-10");
    expect(started({ criterion: "sequential" })[1]).not.toBe("-9");
  });

  test("at a random ability within a range", () => {
    expect(firstItems(testOf(bank, { start: { theta_range: [1, 1.5] }, stop: { max_items: 1 } }))).toEqual([
      "4",
      "5",
      "6",
    ]);
  });

  test("with an opening block, which can end once the answers are mixed", () => {
    const pretest = { items: 4, criterion: "sequential" };
    expect(started({ pretest }).slice(0, 4)).toEqual(["-10", "-9", "-8", "-7"]);
    const early = started({ pretest: { ...pretest, until_mixed: true } });
    expect(early.slice(0, 2)).toEqual(["-10", "-9"]);
    expect(early[2]).not.toBe("-8");
  });
});

describe("varying the items", () => {
  const ranked = bankOf(
    Array.from({ length: 12 }, (_, at) => twoPL(`r${String(at + 1).padStart(2, "0")}`, 2.5 - at / 10, 0)),
  );

  test("at random among the best 2 is always one of the 2 most informative", () => {
    expect(
      firstItems(testOf(ranked, { select: { exposure: { type: "randomesque", size: 2 } }, stop: { max_items: 1 } })),
    ).toEqual(["r01", "r02"]);
  });

  test("5-4-3-2-1 narrows to the best item by the fifth", () => {
    const prepared = testOf(ranked, { select: { exposure: { type: "54321" } }, stop: { max_items: 6 } });
    expect(firstItems(prepared)).toHaveLength(5);
    for (const seed of seeds(20)) {
      const order = itemsIn(sit(prepared, () => null, { seed }));
      order.forEach((id, at) => {
        const left = prepared.items.map((item) => item.id).filter((other) => !order.slice(0, at).includes(other));
        expect(left.indexOf(id)).toBeLessThan(Math.max(1, 5 - at));
      });
    }
  });
});

test("a library user's own selector and stopper take over, within the constraints", () => {
  const hooks = {
    select: (candidates) => candidates.at(-1),
    stop: ({ answers }) => (answers.length === 2 ? "enough" : undefined),
  };
  const attempt = sit(testOf(generated(5), { constraints: { exclude: ["item-5"] } }, hooks), alternate);
  expect([itemsIn(attempt), attempt.stopped]).toEqual([["item-4", "item-3"], ["enough"]]);
});
