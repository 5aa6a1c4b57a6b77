import { InvalidArgumentError } from "commander";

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
