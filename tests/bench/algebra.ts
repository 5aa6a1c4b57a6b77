import { contentSchema, questionType } from "@/lib/catalog/questions";
import { mark, median, timed } from "./marks";

const usual = [
  ["2x+6", "2(x+3)"],
  ["2x+6", "2x+3"],
  ["(x-3)(x+2)", "(x+2)(x-3)", "factored"],
  ["(x-y)(x^2+xy+y^2)", "(x^2+y^2+xy)(x-y)", "factored"],
  ["x^2+2x+1", "(x+1)^2", "expanded"],
  ["(x+1)/(x-1)", "(x^2-1)/(x-1)^2", "simplified"],
  ["sin(2x)", "2 sin x cos x"],
  ["sqrt(8x)", "2√(2x)"],
  ["y=1-x", "2x+2y=2"],
  ["y=1-x", "y=1+x"],
  ["x>1", "x>=1"],
  ["-2<x<2", "|x|<2"],
];

const outsized = ["9^9^9^9", "100000!", `${"(".repeat(400)}x${")".repeat(400)}`, "x+".repeat(9000)];

/** A new question each time, as a variant is, so that nothing of its key is cached. */
function markingMs(key, typed, form = undefined) {
  const times = Array.from({ length: 101 }, () => {
    const content = contentSchema.parse({ type: "expression", prompt: "?", key, form });
    return timed(() => questionType(content).mark(content, typed));
  });
  return median(times);
}

export function benchAlgebra() {
  const times = usual.map((pair) => markingMs(...pair));
  const slowest = Math.max(...times);
  const figure = `${median(times).toFixed(2)} ms, and ${slowest.toFixed(2)} ms for ${usual[times.indexOf(slowest)][1]}`;
  mark(`Marking algebra, the median and slowest of ${usual.length} usual answers, within 2 ms`, figure, slowest < 2);
  const refusal = Math.max(...outsized.map((typed) => markingMs("2x+6", typed)));
  mark("Refusing an outsized answer, within 50 ms", `${refusal.toFixed(2)} ms`, refusal < 50);
}
