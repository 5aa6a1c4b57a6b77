import { sum } from "../math";
import { modelsOf, pointsOf, probabilityRows, type Scale } from "./scale";

/** Each list has an entry for each of `theta`. */
export interface Curves {
  theta: number[];
  items: { id: string; probabilities: number[][]; expected: number[]; information: number[] }[];
  /** `se` is null where the test gives no information. */
  test: { expected: number[]; information: number[]; se: (number | null)[] };
}

/** The characteristic and information curves of the items, and of the test that they make, at the scale's points. */
export function curves(scale: Scale): Curves {
  const points = pointsOf(scale);
  const theta = [...points];
  const items = [...modelsOf(scale)].map(([id, model]) => {
    const probabilities = probabilityRows(model, points).map((row) => [...row]);
    const expected = theta.map((_, q) => sum(probabilities.map((row, k) => k * (row[q] ?? 0))));
    return { id, probabilities, expected, information: theta.map((point) => model.information(point)) };
  });
  const total = (field: "expected" | "information") =>
    theta.map((_, q) => sum(items.map((item) => item[field][q] ?? 0)));
  const information = total("information");
  const se = information.map((value) => (value > 0 ? 1 / Math.sqrt(value) : null));
  return { theta, items, test: { expected: total("expected"), information, se } };
}
