/* Which options an Answer cell means: by letter, by number or by their text. */
import { quote } from "@/lib/validation";
import { unfit } from "../question";

type Way = (answer: string, options: readonly string[]) => number;

const comparable = (text: string) => text.normalize("NFKC").replace(/\s+/g, " ").toLowerCase();
const LABEL = /^(?:(?:option|choice|answer)[\s._]*)?\(?([a-z]|\d{1,3})[.)]?$/i;
const labelIn = (answer: string) => LABEL.exec(answer)?.[1]?.toLowerCase() ?? "";

const ways = {
  text(answer, options) {
    const alike = options.flatMap((option, at) => (comparable(option) === comparable(answer) ? at : []));
    return options.includes(answer) ? options.indexOf(answer) : alike.length === 1 ? (alike[0] ?? -1) : -1;
  },
  letter(answer, options) {
    const [, letter = labelIn(answer), words] = /^([a-z])[.)]\s+(.+)$/i.exec(answer) ?? [];
    const at = /^[a-z]$/i.test(letter) ? letter.toLowerCase().charCodeAt(0) - 97 : -1;
    return words === undefined || comparable(words) === comparable(options[at] ?? "") ? at : -1;
  },
  number: (answer) => Number(labelIn(answer) || NaN) - 1,
  "number from 0": (answer) => Number(labelIn(answer) || NaN),
} satisfies Record<string, Way>;

type WayName = keyof typeof ways;
const wayNames = Object.keys(ways) as WayName[];

interface KeyedRow {
  answers: readonly string[];
  options: readonly string[];
}

function placesBy(name: WayName, { answers, options }: KeyedRow): number[] | undefined {
  const places = (parts: readonly string[]) => {
    const found = parts.map((part) => ways[name](part.trim(), options));
    return found.length > 0 && found.every((at) => options[at]) ? found : undefined;
  };
  const splits = name === "text" ? [/[|\n]/, /;/, /,/] : [/\s*(?:[|,;&+\s]|\band\b)+\s*/, /(?<=^[A-Z]+)(?=[A-Z]+$)/];
  return splits.reduce(
    (found, split) =>
      found ?? places(answers.flatMap((answer) => (answer.length > 2000 ? answer : answer.split(split)))),
    places(answers),
  );
}

/**
 * Where options are themselves numbers or letters, a cell can be read in two ways. The way that fits more of the table's
 * rows wins; then `preferred`; and otherwise the row is refused, since a guess could give it another key. Numbers count
 * from 1, unless 0 fits better or the column `isIndex`, as programmers name it.
 */
export function keyReader(
  rows: readonly KeyedRow[],
  preferred: readonly WayName[],
  isIndex: boolean,
): (row: KeyedRow) => number[] {
  const fits = new Map(wayNames.map((name) => [name, rows.filter((row) => placesBy(name, row)).length]));
  const fit = (name: WayName) => fits.get(name) ?? 0;
  const mayBeFromZero = fit("number from 0") + Number(isIndex) > fit("number") && fit("number from 0") >= fit("text");
  const isUsable = (name: WayName, { options }: KeyedRow) => {
    if (name === "number from 0") return mayBeFromZero;
    if (name === "number" && mayBeFromZero && fit("number from 0") > fit(name)) return false;
    // Among answers that are texts, a 3 that is not one of the numbers offered is a slip, and not the third.
    return (
      name === "text" ||
      fit(name) >= fit("text") ||
      !options.some((option) => (name === "letter" ? /^[a-z]$/i : /^[\d.,-]+$/).test(option))
    );
  };
  return (row) => {
    const readings = wayNames.flatMap((name) => {
      const all = isUsable(name, row) && placesBy(name, row);
      return all ? { name, all } : [];
    });
    const best = readings.filter(({ name }) => readings.every((other) => fit(other.name) <= fit(name)));
    const chosen = preferred.flatMap((name) => best.filter((reading) => reading.name === name))[0];
    const [first] = best;
    const cell = quote(row.answers.join(", "));
    if (!first) unfit(`its answer ${cell} names none of its options`);
    if (!chosen && best.some(({ all }) => all.join() !== first.all.join())) {
      const instead = best.some(({ name }) => name === "letter") ? "number" : "letter";
      unfit(
        `its answer ${cell} could be an option's ${best.map(({ name }) => name).join(" or its ")}; write its ${instead} instead`,
      );
    }
    return (chosen ?? first).all;
  };
}
