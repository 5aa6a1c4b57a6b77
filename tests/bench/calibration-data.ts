import { writeFileSync } from "node:fs";
import { itemModel, probabilities } from "@/lib/engine/irt/item-model";
import { drawCategory, drawNormal, seededRandom } from "@/lib/engine/random";
import { generateBank } from "@/lib/engine/simulation/generate-bank";

export const benchItems = (count, model = "2PL") =>
  generateBank(count, model, "bench", 5).map(({ id, parameters }) => ({ id, ...parameters }));

/** Simulated people from N(0, 1), each of whom answers `length` items drawn at random. */
export function benchData(items, people, length = items.length) {
  const random = seededRandom("bench");
  const models = items.map((item) => itemModel(item, 1));
  const order = Uint32Array.from(items.keys());
  const data = {
    itemIds: items.map(({ id }) => id),
    starts: Uint32Array.from({ length: people + 1 }, (_, person) => person * length),
    items: new Uint32Array(people * length),
    categories: new Uint8Array(people * length),
  };
  for (let person = 0; person < people; person++) {
    for (let at = 0; at < length && length < items.length; at++) {
      const other = at + Math.floor(random() * (items.length - at));
      const drawn = order[other];
      order[other] = order[at];
      order[at] = drawn;
    }
    const theta = drawNormal(random);
    const own = order.slice(0, length).sort();
    data.items.set(own, person * length);
    own.forEach((item, at) => {
      const { model, a, b } = items[item];
      data.categories[person * length + at] =
        model === "2PL"
          ? Number(random() * (1 + Math.exp(a * (b - theta))) < 1)
          : drawCategory(probabilities(models[item], theta), random);
    });
  }
  return data;
}

/** Of data in which everyone answered everything. */
export function writeCsv(path, { itemIds, categories }) {
  const cells = Buffer.alloc(2 * categories.length, ",");
  categories.forEach((category, at) => {
    cells[2 * at] = 48 + category;
    if ((at + 1) % itemIds.length === 0) cells[2 * at + 1] = 10;
  });
  writeFileSync(path, Buffer.concat([Buffer.from(`${itemIds.join(",")}\n`), cells]));
  return path;
}

/** From rows in which everyone answered everything. */
export const dataFrom = (rows) => ({
  itemIds: rows[0].map((_, at) => `i${at + 1}`),
  starts: Uint32Array.from({ length: rows.length + 1 }, (_, person) => person * rows[0].length),
  items: Uint32Array.from(rows.flatMap((row) => [...row.keys()])),
  categories: Uint8Array.from(rows.flat()),
});
