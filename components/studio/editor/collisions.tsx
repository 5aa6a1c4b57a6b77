import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { capitalised } from "@/components/ui/words";
import { DELETED, type Clash } from "@/lib/catalog/parts/merge";
import { differingFields } from "@/lib/catalog/parts/parts";
import { isRecord } from "@/lib/validation";
import { fieldName } from "../field-words";
import { useEditing } from "./editing";

function inWords(value: unknown): string {
  if (Array.isArray(value)) return value.map(inWords).join("; ");
  if (isRecord(value))
    return Object.entries(value)
      .flatMap(([field, entry]) => (field === "id" ? [] : inWords(entry)))
      .join(", ");
  return typeof value === "string" ? value : value === undefined ? "(none)" : JSON.stringify(value);
}

/** What the other edit had, where it differs. A key is told by its options' texts, since their ids are never shown. */
function linesOf({ field, value }: Clash, standing: unknown): [string, unknown][] {
  if (field !== "content" || !isRecord(value) || !isRecord(standing)) return [[field, value]];
  const options = (Array.isArray(value.options) ? value.options : []).filter(isRecord);
  const told = (key: unknown) => options.find(({ id }) => id === key)?.text ?? key;
  return differingFields(value, standing).map((name) => [
    name,
    name === "key" ? [value.key].flat().map(told) : value[name],
  ]);
}

function Collision({ partKey, clashes }: { partKey: string; clashes: Clash[] }) {
  const { store, parts } = useEditing();
  const part = parts.get(partKey);
  const by = clashes[0]?.by;
  const isDeletion = clashes.some(({ field }) => field === DELETED);
  const other = isDeletion
    ? undefined
    : { ...part, ...Object.fromEntries(clashes.map(({ field, value }) => [field, value])) };
  const settle = (chosen: typeof part) =>
    store.edit(new Map([[partKey, chosen]]), { settles: clashes.map(({ field }) => field) });
  return (
    <Notice tone="warn" className="space-y-2">
      <p className="font-semibold">
        Two edits collide. {by ?? "A version published meanwhile"}{" "}
        {isDeletion ? "deleted this while it was being changed." : "had this instead:"}
      </p>
      {!isDeletion && (
        <ul className="max-h-48 space-y-1 overflow-y-auto text-ink" tabIndex={0} aria-label="The other edit">
          {clashes
            .flatMap((clash) => linesOf(clash, part?.[clash.field]))
            .map(([field, value], at) => (
              <li key={at} className="whitespace-pre-wrap">
                <span className="font-medium">{capitalised(fieldName(field))}:</span> {inWords(value)}
              </li>
            ))}
        </ul>
      )}
      <div className="flex flex-wrap gap-2">
        <Button variant="secondary" size="small" onClick={() => settle(part)}>
          Keep what is below
        </Button>
        <Button variant="secondary" size="small" onClick={() => settle(other)}>
          {isDeletion ? "Delete it" : "Use that instead"}
        </Button>
      </div>
    </Notice>
  );
}

/** Who else has a part open, and the edits of it that have collided. */
export function Collisions({ partKey }: { partKey: string }) {
  const { clashes, others } = useEditing();
  const own = clashes.get(partKey) ?? [];
  const here = others.filter(({ place }) => place === partKey).map(({ name }) => name);
  return (
    <>
      {here.length > 0 && (
        <Notice>
          {here.join(" and ")} {here.length > 1 ? "have" : "has"} this open too.
        </Notice>
      )}
      {[...new Set(own.map(({ by }) => by))].map((by) => (
        <Collision key={by ?? ""} partKey={partKey} clashes={own.filter((clash) => clash.by === by)} />
      ))}
    </>
  );
}
