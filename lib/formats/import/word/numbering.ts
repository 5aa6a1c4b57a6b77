/* The numbers and letters that Word puts before the paragraphs of its lists (ECMA-376 part 1, 17.9). */
import { child, elements, type XmlElement } from "../../xml";
import { attributeOf, valueAt } from "./elements";

const letters: Record<string, string | undefined> = {
  lowerLetter: "abcdefghijklmnopqrstuvwxyz",
  upperLetter: "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
  russianLower: "абвгдежзик",
  russianUpper: "АБВГДЕЖЗИК",
  arabicAbjad: "أبجدهوزحطي",
  arabicAlpha: "أبجدهوزحطي",
  hebrew1: "אבגדהוזחטי",
  hebrew2: "אבגדהוזחטי",
  thaiLetters: "กขคงจฉชซ",
  hindiVowels: "कखगघङचछज",
  ganada: "가나다라마바사아",
  chosung: "ㄱㄴㄷㄹㅁㅂㅅㅇ",
  aiueo: "アイウエオカキクケコ",
  aiueoFullWidth: "アイウエオカキクケコ",
  ideographTraditional: "甲乙丙丁戊己庚辛",
  decimalEnclosedCircle: "①②③④⑤⑥⑦⑧⑨⑩",
};

const ROMAN_UNITS = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"];

function written(count: number, format = "decimal"): string {
  if (!format.endsWith("Roman") || count > 39 || count < 1) return letters[format]?.[count - 1] ?? String(count);
  const numeral = "x".repeat(count / 10) + (ROMAN_UNITS[count % 10] ?? "");
  return format === "upperRoman" ? numeral.toUpperCase() : numeral;
}

const byAttribute = (nodes: readonly XmlElement[], name: string) =>
  new Map(nodes.map((node) => [attributeOf(node, name), node]));

const LEVELS = 9;

/** Gives the label of each paragraph of a list, when it is called for them in order. */
export function labeller(numbering: XmlElement | undefined): (listId: string, level: number) => string {
  const definitions = byAttribute(elements(numbering, "abstractNum"), "abstractNumId");
  const lists = byAttribute(elements(numbering, "num"), "numId");
  // Lists of one definition count on from each other, unless one says where it starts.
  const counters = new Map<XmlElement, (number | undefined)[]>();
  const started = new Set<string>();

  return (listId, level) => {
    const list = lists.get(listId);
    const named = definitions.get(valueAt(list, "abstractNumId"));
    const linked = valueAt(named, "numStyleLink");
    const definition = linked
      ? [...definitions.values()].find((other) => valueAt(other, "styleLink") === linked)
      : named;
    if (!definition || !(level >= 0 && level < LEVELS)) return "";
    const overrideAt = (depth: number) => byAttribute(elements(list, "lvlOverride"), "ilvl").get(String(depth));
    const levelAt = (depth: number) =>
      child(overrideAt(depth), "lvl") ?? byAttribute(elements(definition, "lvl"), "ilvl").get(String(depth));
    const startAt = (depth: number) => Number(valueAt(levelAt(depth), "start") ?? 1);

    const counts = counters.get(definition) ?? [];
    counters.set(definition, counts);
    const restart = started.has(`${listId} ${level}`) ? undefined : valueAt(overrideAt(level), "startOverride");
    started.add(`${listId} ${level}`);
    counts[level] = restart ? Number(restart) : (counts[level] ?? startAt(level) - 1) + 1;
    counts.length = level + 1;

    const format = valueAt(levelAt(level), "numFmt");
    if (format === "bullet") return "•";
    const pattern = valueAt(levelAt(level), "lvlText") ?? "";
    const label = pattern.slice(0, 100).replace(/%([1-9])/g, (_, number: string) => {
      const depth = Number(number) - 1;
      return written(counts[depth] ?? startAt(depth), valueAt(levelAt(depth), "numFmt"));
    });
    return format === "none" || !/^[\p{L}\p{N}]+$/u.test(label) ? label : `${label}.`;
  };
}
