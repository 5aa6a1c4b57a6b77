import { InvalidArgumentError, Option } from "commander";
import type { Method } from "@/lib/engine/scoring/options";
import { methodName } from "@/lib/formats/jscat";

/** Reads an option's value as a number within bounds. */
export function numberFrom(low: number, high: number, { whole = false } = {}): (text: string) => number {
  return (text) => {
    const value = text.trim() === "" ? NaN : Number(text);
    if (value >= low && value <= high && (!whole || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`It must be a ${whole ? "whole " : ""}number from ${low} to ${high}.`);
  };
}

export function rangeValue(text: string): [number, number] {
  const [low = NaN, high = NaN, ...rest] = text.split(",").map(numberFrom(-50, 50));
  if (low < high && rest.length === 0) return [low, high];
  throw new InvalidArgumentError("It must be a lower and a higher number, such as --range=-5,5.");
}

/** One of these names, in any case, and with a hyphen for an underscore. */
export function oneOf<Name extends string>(names: readonly Name[]): (text: string) => Name {
  const folded = (name: string) => name.trim().toLowerCase().replaceAll("-", "_");
  return (text) => {
    const found = names.find((name) => folded(name) === folded(text));
    if (!found) throw new InvalidArgumentError(`It must be one of ${names.join(", ")}.`);
    return found;
  };
}

export const listValue = (text: string): string[] => text.split(",").map((entry) => entry.trim());

export const scalingOption = (): Option =>
  new Option("--scaling <D>", "the scaling constant (default: the bank's own, or 1)").argParser(numberFrom(0.1, 10));

export const scoringMethods: Method[] = ["ML", "MLF", "WL", "MAP", "EAP", "EAP.SUM", "INV.TCC", "LOOKUP"];

/** In any case. `MLE` and `WLE` are other names for `ML` and `WL`. */
export function methodsValue(text: string): Method[] {
  return text.split(",").map((name) => {
    const method = scoringMethods.find((known) => known === methodName(name));
    if (!method) throw new InvalidArgumentError(`The methods are ${scoringMethods.join(", ")}.`);
    return method;
  });
}

export function increasingValue(text: string): number[] {
  const values = text.split(",").map(numberFrom(-1e4, 1e4));
  if (values.every((value, at) => value > (values[at - 1] ?? -Infinity))) return values;
  throw new InvalidArgumentError("The numbers must increase.");
}

export const choiceOption = (usage: string, words: object, usual: string): Option =>
  new Option(usage, `${Object.keys(words).join(", ")} (default: ${usual})`).argParser(oneOf(Object.keys(words)));

export const USUAL_LINK = "stocking_lord; for Rasch items, mean_mean";

export const threadsOption = (): Option =>
  new Option("--threads <n>", "use at most this many (default: one a core, up to 8)").argParser(
    numberFrom(1, 256, { whole: true }),
  );
