import { analyse } from "chardet";

/** The letters beyond ASCII that one language, or two that are close, would use. The likelier code pages come first. */
const alphabets: [string, string[]][] = [
  ["windows-1252", ["äöüßé", "àâçéèêëîïôùûüœæ", "áéíóúüñ", "áàâãçéêíóôõú", "àèéìíòóúùïüç", "åäöæøé", "áðéíóúýþæö"]],
  ["windows-1250", ["ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "ăâîşţ", "čćđšž"]],
  ["windows-1254", ["çğıi̇öşüâî"]],
  ["windows-1257", ["ąčęėįšųūž", "āčēģīķļņšūž", "äõöüšž"]],
  ["macintosh", ["äöüßé", "àâçéèêëîïôùûüœ", "áéíóúüñ", "áàâãçéêíóôõú", "åäöæøé"]],
];

/** Signs count only where they are used: ’ and – anywhere, ² and … after a word, the rest apart from one. */
const SIGNS = /[’–—×·\u00a0]|[²°…“”«»®™](?!\p{L})|(?<!\p{L})[“”„‘«»¿¡€£¥§©°±÷µ²³¼½¾•ºª…]|(?<!\p{L}{2})³(?!\p{L})/gu;

/** Node 20 reads windows-1252 as Latin-1, and so loses € and curly quotes, unless it is asked to stream. */
export function decodeAs(bytes: Uint8Array, encoding: string, fatal = false): string {
  const decoder = new TextDecoder(encoding, { fatal });
  return decoder.decode(bytes, { stream: encoding === "windows-1252" }) + decoder.decode();
}

const SAMPLE_BYTES = 20_000;

/** The words that hold a byte beyond ASCII, which are all that tells code pages apart. */
function sampleOf(bytes: Uint8Array): Uint8Array {
  const sample: number[] = [];
  let start = 0;
  let isTelling = false;
  for (let at = 0; at <= bytes.length && sample.length < SAMPLE_BYTES; at++) {
    const byte = bytes[at] ?? 0;
    isTelling ||= byte > 0x7f;
    if (byte >= 0x40) continue;
    if (isTelling) sample.push(...bytes.subarray(start, Math.min(at, start + 1000)), 0x20);
    start = at + 1;
    isTelling = false;
  }
  return Uint8Array.from(sample);
}

/** The share of the sample's unusual characters that one language accounts for. */
function fit(sample: Uint8Array, encoding: string, languages: readonly string[]): number {
  const text = decodeAs(sample, encoding);
  const unusual = (value: string) => value.match(/\P{ASCII}/gu) ?? [];
  // A capital straight after a small letter is a sign of the wrong page.
  const letters = unusual(text.replace(SIGNS, " ").replace(/(?<=\p{Ll})(?=\P{ASCII})\p{Lu}/gu, "\uFFFD"));
  const strays = languages.map((alphabet) => letters.filter((one) => !alphabet.includes(one.toLowerCase())).length);
  return 1 - Math.min(...strays) / Math.max(1, unusual(text).length);
}

const OTHER_SCRIPTS = /^(windows-(1251|1253|1255|1256|874)|ISO-8859-[5-8]|KOI8-R|Shift_JIS|EUC-|GB18030|Big5)/;

/** The confidence that chardet has in any short run of bytes that an encoding allows. */
const BY_CHANCE = 10;

/** Windows' own pages for what chardet names by their ISO twins. */
const twins: Record<string, string> = { "ISO-8859-7": "windows-1253", "ISO-8859-8": "windows-1255" };

/**
 * The likeliest code page of text that is not Unicode. chardet needs long prose to tell the Latin pages apart, and a
 * table has none, so it is asked only about other scripts.
 */
export function guessCodePage(bytes: Uint8Array): string {
  const sample = sampleOf(bytes);
  const latin = alphabets
    .map(([encoding, languages]) => ({ encoding, fit: fit(sample, encoding, languages) }))
    .reduce((best, next) => (next.fit > best.fit + 0.05 ? next : best));
  const high = sample.filter((byte) => byte > 0x7f);
  const asciiLetters = sample.filter((byte) => byte >> 6 === 1);
  if (latin.fit > 0.9 || high.length < 1.5 * asciiLetters.length) return latin.encoding;
  const other = analyse(sample).find(
    ({ name, confidence }) =>
      confidence > BY_CHANCE && OTHER_SCRIPTS.test(name) && !decodeAs(sample, name).includes("\uFFFD"),
  );
  // Of the scripts with too few words to tell by, Cyrillic is the commonest.
  return other ? (twins[other.name] ?? other.name.toLowerCase()) : high.length > 3 ? "windows-1251" : latin.encoding;
}
