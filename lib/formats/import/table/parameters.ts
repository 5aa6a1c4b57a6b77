import { irtSchema } from "@/lib/catalog/irt-schema";
import { describeProblem } from "@/lib/errors";
import { check, quote } from "@/lib/validation";
import { impliedModel } from "../../bank-entries";
import { isMissing, readNumberCell } from "../../read-table";
import { unfit, type Question } from "../question";
import type { Role } from "./roles";

const levels = new Map(
  Object.entries({
    "very easy": 0.1,
    easy: 0.25,
    medium: 0.5,
    moderate: 0.5,
    hard: 0.75,
    difficult: 0.75,
    "very hard": 0.9,
  }),
);

/** A column of difficulties holds shares from 0 to 1, whole levels from 1 up, or else locations on the ability scale. */
export function difficultyKind(cells: readonly string[]): "share" | "location" | { levels: number } {
  const numbers = cells.map(readNumberCell).filter(Number.isFinite);
  if (numbers.every((number) => number >= 0 && number <= 1)) return "share";
  const areLevels = numbers.every((number) => Number.isInteger(number) && number >= 1);
  return areLevels ? { levels: numbers.reduce((most, number) => Math.max(most, number)) } : "location";
}

export function parametersOf(
  cellsFor: (role: Role) => string[],
  kind: ReturnType<typeof difficultyKind>,
  warn: (message: string) => void,
): Pick<Question, "irt" | "difficulty" | "scaling"> {
  const given = (role: Role) => cellsFor(role).filter((cell) => !isMissing(cell));
  const numbers = (role: Role) =>
    given(role).map((cell) =>
      Number.isFinite(readNumberCell(cell))
        ? readNumberCell(cell)
        : unfit(`its ${role}, ${quote(cell)}, is not a number`),
    );
  const [word = ""] = given("difficulty");
  const [named] = given("model");
  const a = numbers("a");
  const [c] = numbers("c");
  let b = numbers("b");
  let d = numbers("d");
  let number = levels.get(word.toLowerCase()) ?? readNumberCell(word);
  if (word && Number.isNaN(number))
    warn(`its difficulty ${quote(word)} is not a number, easy, medium or hard, and is left out`);
  if (
    b.length === 0 &&
    !levels.has(word.toLowerCase()) &&
    !Number.isNaN(number) &&
    (kind === "location" || a.length > 0)
  ) {
    b = [number];
    number = NaN;
  }
  const share = typeof kind === "object" && number >= 1 ? (number - 0.5) / kind.levels : number;
  const difficulty = share >= 0 && share <= 1 ? share : undefined;
  if (a.length + b.length + d.length === 0) return { difficulty };

  // mirt gives a slope and intercepts, and then its upper limit, all in logits.
  const isMirt = b.length === 0 && a.length === 1 && d.length > 0;
  const [scaling = isMirt ? 1 : undefined] = numbers("scaling");
  if (isMirt) {
    const upper = c === undefined ? [] : d.splice(1);
    b = d.map((intercept) => -intercept / (a[0] ?? 1));
    d = upper;
  }
  const model = named?.toUpperCase().replace("RASCH", "1PL").replace("GRADED", "GRM");
  const listed = (values: number[], isList: boolean) => (isList || values.length > 1 ? values : values[0]);
  const fields = {
    a: listed(a, false),
    b: listed(b, /^(GRM|G?PCM|RSM)$/.test(model ?? "")),
    c,
    d: listed(d, model === "MGRM" || model === "MGPCM"),
  };
  const irt = check(irtSchema, { ...fields, model: model ?? impliedModel(fields) ?? (b.length > 1 ? "GRM" : "2PL") });
  return irt.ok
    ? { difficulty, irt: irt.value, scaling }
    : unfit(`its item parameters are not valid: ${irt.problems.map(describeProblem).join("; ")}`);
}
