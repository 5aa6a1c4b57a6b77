/* One question as a file now has it, over what the course had. */
import { contentSchema, type Content } from "@/lib/catalog/questions";
import { byPlace, counterparts } from "@/lib/catalog/questions/carry-response";
import type { Blank } from "@/lib/catalog/questions/cloze";
import { isSame } from "@/lib/catalog/parts/parts";
import type { Origin } from "../assemble";
import type { Detail } from "../details";
import { filled } from "../question";

type Part = Content | Blank;
type Listed = Extract<Part, { options: unknown }>;
type Typed = Extract<Part, { type: "numeric" | "short_text" }>;

/** These fields of `before`, where `now` lacks them. */
const lacking = (now: object, before: object | undefined, names: readonly string[]) =>
  Object.fromEntries(Object.entries(before ?? {}).filter(([name]) => names.includes(name) && !(name in now)));

/** Recorded answers name options by id, so an option that is still there keeps its id wherever the file now has it. */
function withOptions(part: Listed, before: Listed, unspoken: readonly Detail[]): Listed {
  const earlier = counterparts(byPlace(part.options), byPlace(before.options)).map(
    (found) => found && before.options[Number(found.id)],
  );
  const taken = new Set(before.options.map(({ id }) => id));
  const ids = new Map(
    part.options.map(({ id }, at) => {
      let own = earlier[at]?.id;
      for (let suffix = 1, next = id; own === undefined; next = `${id.slice(0, 30)}-${++suffix}`)
        if (!taken.has(next)) own = next;
      taken.add(own);
      return [id, own];
    }),
  );
  const keyIn = (listed: Listed) => ("key" in listed ? [listed.key].flat() : []);
  const key = keyIn(part).map((id) => ids.get(id));
  // Part marks belong to the key that they were given under, and categories to their scale.
  const holds: Partial<Record<Detail, boolean>> = {
    option_feedback: true,
    fixed: true,
    credit: isSame(key.toSorted(), keyIn(before).toSorted()),
    category: isSame(earlier, before.options),
  };
  const kept = unspoken.filter((detail) => holds[detail]).map((detail) => detail.replace("option_", ""));
  const options = part.options.map((option, at) => ({
    ...option,
    ...lacking(option, earlier[at], kept),
    id: ids.get(option.id),
  }));
  return { ...part, options, ...("key" in part && { key: Array.isArray(part.key) ? key : key[0] }) } as Listed;
}

/** The file says which answers are right. Those that earn less stay, as does the feedback on those still right. */
function otherAnswers(part: Typed, before: Typed) {
  const given: NonNullable<Extract<Typed, { type: "numeric" }>["other_answers"]> = part.other_answers ?? [];
  // An export has them all in its remainder.
  if (given.some(({ credit, feedback }) => credit < 1 || feedback)) return given;
  const right = new Map([
    ...given.map((other) => [String(other.key), other] as const),
    ...[part.key].flat().map((key) => [String(key), { key, ...lacking({}, part, ["tolerance"]) }] as const),
  ]);
  const kept = (before.other_answers ?? []).flatMap(({ key, credit, feedback, ...rest }) => {
    const now = right.get(String(key));
    if (credit < 1) return now && "credit" in now ? [] : { key, credit, feedback, ...rest };
    return now ? { credit, feedback, ...now } : [];
  });
  return filled([...kept, ...given.filter(({ key }) => !kept.some((other) => String(other.key) === String(key)))]);
}

/** The fields that every marked question has. The others mean nothing to one of another type. */
const COMMON: readonly Detail[] = ["hints", "explanation", "feedback"];

function merged(given: Part, before: Part | undefined, unspoken: readonly Detail[]): Part {
  if (!before) return given;
  const isAlike = given.type === before.type;
  const kept = unspoken.filter((detail) =>
    COMMON.includes(detail)
      ? given.type !== "rating" && given.type !== "theory"
      : detail === "shuffle"
        ? "options" in given && "key" in given
        : isAlike && detail !== "other_answers",
  );
  const part: Part = { ...given, ...lacking(given, before, kept) };
  if ("options" in part && "options" in before)
    return withOptions(part, before, (part.type === "rating") === (before.type === "rating") ? unspoken : []);
  if (part.type === "cloze" && before.type === "cloze" && part.blanks.length === before.blanks.length)
    return { ...part, blanks: part.blanks.map((blank, at) => merged(blank, before.blanks[at], unspoken) as Blank) };
  if ((part.type === "numeric" || part.type === "short_text") && isAlike && unspoken.includes("other_answers"))
    return { ...part, other_answers: otherAnswers(part, before as Typed) } as Part;
  return part;
}

/** Where the file gives no answers or no answer scale, those that the item has are better than a default. */
function reworded(content: Content, before: Content): Content {
  if (content.type === "rating") return before.type === "rating" ? { ...content, options: before.options } : content;
  return { ...before, prompt: content.prompt };
}

export function mergeContent(given: Content, before: Content | undefined, origin: Origin | undefined): Content {
  if (!before) return given;
  const content = origin?.isContentGuessed ? reworded(given, before) : given;
  const whole = merged(content, before, origin?.unspoken ?? []);
  // What stays may not suit the new key, as a format may not.
  return (contentSchema.safeParse(whole).success ? whole : merged(content, before, [])) as Content;
}
