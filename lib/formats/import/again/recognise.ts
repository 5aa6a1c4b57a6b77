/* Finds the course's item for each question of a file: by its id, or else by its content and its place. */
import type { Catalog, CatalogItem } from "@/lib/catalog/schema";
import type { Origin } from "../assemble";
import { idFor, stemOf } from "../ids";
import { judgeMatch, strengthOf, type Verdict } from "./judge-match";
import type { LastImport } from "./last-import";
import { likenessOf, profileOf, type Likeness, type Profile } from "./likeness";

/** A question that may or may not be an item that the course has. */
export interface DoubtfulMatch {
  /** Its id in the file, by which the author answers. */
  id: string;
  where: string;
  question: CatalogItem;
  item: CatalogItem;
  /** What it is taken for. */
  isSame: boolean;
}

/** What the author says of doubtful matches, by their ids. */
export type MatchChoices = Readonly<Record<string, "same" | "new">>;

interface Brought {
  at: number;
  item: CatalogItem;
  fileId?: string;
  name?: string;
  profile: Profile;
  match?: { known: Known; verdict: Verdict };
}

interface Known {
  at: number;
  item: CatalogItem;
  ids: string[];
  names: string[];
  /** As it was last imported, and as it is. */
  profiles: Profile[];
  isTaken: boolean;
}

/** Every file has a question 1, and it is another once a row is put in above it. */
const isRunningNumber = (id: string) => /^(OBJ_)?\d{1,5}$/.test(id);
/** Made by Ogive from a wording, or by a program that makes new ones for each export. */
const isMadeUp = (id: string) => isRunningNumber(id) || /[\da-f]{10}$/.test(id);

/** In the order of their files. */
function knownItems(course: Catalog, last: LastImport): Known[] {
  const places = new Map([...last.keys()].map((id, at) => [id, at]));
  const placeOf = ({ item_id }: CatalogItem) => places.get(item_id) ?? places.size;
  return course.items
    .toSorted((a, b) => placeOf(a) - placeOf(b))
    .map((item, at) => {
      const imported = last.get(item.item_id);
      const versions = imported ? [imported.item, item] : [item];
      return {
        at,
        item,
        ids: [...new Set([imported?.fileId ?? item.item_id, item.item_id])],
        names: versions.map(({ display_name }) => display_name),
        profiles: versions.map(profileOf),
        isTaken: false,
      };
    });
}

function indexBy(items: readonly Known[], keysOf: (known: Known) => Iterable<string>): (key: string) => Known[] {
  const index = new Map<string, Known[]>();
  for (const known of items)
    for (const key of new Set(keysOf(known))) if (!index.get(key)?.push(known)) index.set(key, [known]);
  return (key) => index.get(key) ?? [];
}

function pair(brought: Brought, known: Known, verdict: Verdict): void {
  brought.match = { known, verdict };
  known.isTaken = true;
}

const NO_CLUES = { isSameFile: false, isInPlace: false, isNamesake: false };

/** With the version of the item that is more like it. */
const likenessTo = ({ profile }: Brought, { profiles }: Known): Likeness =>
  profiles
    .map((other) => likenessOf(profile, other))
    .reduce((best, next) => (strengthOf(next, NO_CLUES) > strengthOf(best, NO_CLUES) ? next : best));

const isAlike = (brought: Brought, known: Known) =>
  known.profiles.some(({ fingerprint }) => fingerprint === brought.profile.fingerprint);

function matchByIds(
  questions: readonly Brought[],
  items: readonly Known[],
  origins: ReadonlyMap<string, Origin>,
): void {
  const withId = indexBy(items, ({ ids }) => ids);
  for (const brought of questions) {
    const { fileId, item } = brought;
    const free = withId(fileId ?? "").filter(({ isTaken }) => !isTaken);
    const known = free.find((other) => isAlike(brought, other)) ?? free.at(-1);
    if (!known || !fileId) continue;
    const isWordless = !item.content || !known.item.content || origins.get(item.item_id)?.isExported;
    if (isWordless || isAlike(brought, known)) pair(brought, known, "sure");
    else if (!isRunningNumber(fileId)) {
      const { prompt, answers = 0 } = likenessTo(brought, known);
      pair(brought, known, prompt >= 0.6 || answers >= 0.5 ? "sure" : "probably_same");
    }
  }
}

/** An id that an author chose says that it is another item than one with another such id. */
const mayBe = ({ fileId, item }: Brought, { ids }: Known) =>
  item.content !== undefined && (fileId === undefined || isMadeUp(fileId) || ids.every(isMadeUp));

function matchByFingerprints(questions: readonly Brought[], items: readonly Known[]): void {
  const worded = items.filter(({ item }) => item.content);
  const alike = indexBy(worded, ({ profiles }) => profiles.map(({ fingerprint }) => fingerprint));
  const byId = new Map(worded.map((known) => [known.item.item_id, known]));
  // Of twins, each first takes the one whose id it would have.
  for (const brought of questions) {
    const known = byId.get(brought.item.item_id);
    if (!brought.match && known && !known.isTaken && isAlike(brought, known)) pair(brought, known, "sure");
  }
  for (const brought of questions.filter(({ match }) => !match)) {
    const known = alike(brought.profile.fingerprint).find((other) => !other.isTaken && mayBe(brought, other));
    if (known) pair(brought, known, "sure");
  }
}

/** A change leaves the start or the end of a text as it was. */
const EDGE = 16;
/** What more items than this have in common tells none of them apart. */
const MOST_ALIKE = 20;

const cluesIn = ({ prompt, answers }: Profile) => [
  `prompt ${prompt}`,
  `start ${prompt.slice(0, EDGE)}`,
  `end ${prompt.slice(-EDGE)}`,
  ...Array.from(answers, (answer) => `answer ${answer}`),
];

/** Where each question would stand among the items, going by the nearest matched one before it and after it. */
function expectedPlaces(questions: readonly Brought[]): number[][] {
  const sweep = (inOrder: readonly Brought[]) => {
    let offset: number | undefined;
    return inOrder.map(({ at, match }) => {
      if (match) offset = match.known.at - at;
      return offset === undefined ? [] : [at + offset];
    });
  };
  const fromAfter = sweep(questions.toReversed()).reverse();
  return sweep(questions).map((fromBefore, at) => [...fromBefore, ...(fromAfter[at] ?? [])]);
}

function matchByLikeness(questions: readonly Brought[], items: readonly Known[]): void {
  const open = questions.filter(({ match }) => !match);
  if (open.length === 0) return;
  const free = items.filter(({ isTaken, item }) => !isTaken && item.content);
  const having = indexBy(free, ({ profiles, names, ids }) => [
    ...profiles.flatMap(cluesIn),
    ...[...names, ...ids].map((name) => `name ${name}`),
  ]);
  const matched = questions.length - open.length;
  const isSameFile = matched > 0 && 3 * matched >= Math.min(questions.length, matched + free.length);
  const places = expectedPlaces(questions);

  const possible = open.flatMap((brought) => {
    const names = [brought.name, brought.fileId].flatMap((name) => name ?? []);
    const holders = [...cluesIn(brought.profile), ...names.map((name) => `name ${name}`)].map(having);
    const inPlace = (places[brought.at] ?? []).flatMap((at) => items[at] ?? []);
    const candidates = new Set([...inPlace, ...holders.filter(({ length }) => length <= MOST_ALIKE).flat()]);
    return [...candidates].flatMap((known) => {
      if (known.isTaken || !known.item.content || !mayBe(brought, known)) return [];
      const isNamesake = names.some((name) => known.names.includes(name) || known.ids.includes(name));
      const clues = { isSameFile, isInPlace: inPlace.includes(known), isNamesake };
      const likeness = likenessTo(brought, known);
      const verdict = judgeMatch(likeness, clues);
      const strength = strengthOf(likeness, clues) + Number(verdict !== "probably_new");
      return verdict ? { brought, known, verdict, strength } : [];
    });
  });
  for (const { brought, known, verdict } of possible.sort((a, b) => b.strength - a.strength))
    if (!brought.match && !known.isTaken) pair(brought, known, verdict);
}

/** An id that is like that of every other file. */
const isCommonplace = (id: string) => /^(q|question|item)?[-_]?\d+$/i.test(id);

export interface Recognition {
  /** The file with the ids that its questions have in the course, and unused ones for those that are new to it. */
  catalog: Catalog;
  origins: Map<string, Origin>;
  doubts: DoubtfulMatch[];
  /** How many of its questions the course has, leaving out those that share only an id such as q1. */
  sharedCount: number;
}

export function recognise(
  course: Catalog,
  file: Catalog,
  origins: ReadonlyMap<string, Origin>,
  { last = new Map(), choices = {} }: { last?: LastImport; choices?: MatchChoices } = {},
): Recognition {
  const items = knownItems(course, last);
  const questions = file.items.map((item, at): Brought => {
    const { fileId, isNamed } = origins.get(item.item_id) ?? {};
    return { at, item, fileId, name: isNamed ? item.display_name : undefined, profile: profileOf(item) };
  });
  matchByIds(questions, items, origins);
  matchByFingerprints(questions, items);
  matchByLikeness(questions, items);

  const doubts: DoubtfulMatch[] = [];
  const had = new Set(course.items.map(({ item_id }) => item_id));
  const ids = new Map<string, string>();
  let sharedCount = 0;
  for (const { item: question, match, fileId = "" } of questions) {
    const { item_id: id } = question;
    const isDoubtful = match !== undefined && match.verdict !== "sure";
    const isSame =
      isDoubtful && Object.hasOwn(choices, id)
        ? choices[id] === "same"
        : match !== undefined && match.verdict !== "probably_new";
    if (isDoubtful) doubts.push({ id, where: origins.get(id)?.where ?? "", question, item: match.known.item, isSame });
    if (isSame && !(isDoubtful && isCommonplace(fileId))) sharedCount++;
    let own = isSame && match ? match.known.item.item_id : id;
    while (!isSame && (had.has(own) || (own !== id && origins.has(own)))) own = idFor(stemOf(id), own);
    ids.set(id, own);
  }
  const renamed = <Ref extends { item_id: string }>(ref: Ref) => ({
    ...ref,
    item_id: ids.get(ref.item_id) ?? ref.item_id,
  });
  const topics = file.topics.map((topic) =>
    topic.item_refs ? { ...topic, item_refs: topic.item_refs.map(renamed) } : topic,
  );
  return {
    catalog: { ...file, items: file.items.map(renamed), topics },
    origins: new Map([...origins].map(([id, origin]) => [ids.get(id) ?? id, origin])),
    doubts,
    sharedCount,
  };
}
