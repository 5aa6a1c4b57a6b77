/* The letters that options are labelled with, in the world's alphabets. */

/** Each in the order of its labels. Where two share a letter, the commoner comes first. */
const alphabets = [
  "abcdefghijklmnopqrstuvwxyz",
  "абвгдежзик",
  "αβγδεζηθικ",
  "أبجدهوزحطي",
  "אבגדהוזחטי",
  "աբգդեզէը",
  "აბგდევზთ",
  "कखगघङचछज",
  "अबसदय",
  "কখগঘঙচছজ",
  "அஆஇஈஉஊ",
  "กขคงจฉชซ",
  "ሀለሐመሠረ",
  "가나다라마바사아",
  "ㄱㄴㄷㄹㅁㅂㅅㅇ",
  "アイウエオカキクケコ",
  "あいうえおかきくけこ",
  "甲乙丙丁戊己庚辛",
  "①②③④⑤⑥⑦⑧⑨⑩",
  "ⓐⓑⓒⓓⓔⓕⓖⓗ",
].map((letters) => Array.from(letters));

const FULL_WIDTH_OFFSET = 0xfee0;

/** In lower case and ordinary width, with one spelling of Arabic's first and fifth letters. */
export const tidyLabel = (label: string): string =>
  label
    .replace(/[！-～]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - FULL_WIDTH_OFFSET))
    .toLowerCase()
    .replace(/^(الف|[اإآ])$/, "أ")
    .replace("ـ", "");

const places = new Map(alphabets.toReversed().flatMap((letters) => letters.map((letter, at) => [letter, at] as const)));

/** Its place in its own alphabet, from 0; or -1 if it is no label. */
export const placeOfLetter = (letter: string): number => places.get(tidyLabel(letter)) ?? -1;

/** Cyrillic and Greek capitals that look like Latin ones, and so get typed for them. */
const LOOKALIKES: Record<string, string | undefined> = { а: "a", в: "b", с: "c", е: "e", α: "a", β: "b", ε: "e" };

export const shapeOfLetter = (letter: string): string => LOOKALIKES[tidyLabel(letter)] ?? tidyLabel(letter);

/** Whether it is the label at this place, in its own alphabet or by its look. */
export const isLabelAt = (letter: string, place: number): boolean =>
  placeOfLetter(letter) === place || placeOfLetter(shapeOfLetter(letter)) === place;

/** A pattern for one label, for a regular expression with the flag `u`. */
export const LETTER = String.raw`(?:الف|هـ|[\p{L}①-⑩ⓐ-ⓗ])`;

const LABELLED = new RegExp(String.raw`^[(（]?(${LETTER})\s?[.)）、．:]\s*(?=\S)`, "u");

/** Options that were typed as "A) Paris" and "B) Rome", without those labels. */
export function withoutOwnLabels(options: readonly string[]): string[] {
  const isLabelled = (option: string, at: number) => !option || isLabelAt(LABELLED.exec(option)?.[1] ?? "", at);
  const areAll = options.filter(Boolean).length > 1 && options.every(isLabelled);
  return options.map((option) => (areAll ? option.replace(LABELLED, "") : option));
}
