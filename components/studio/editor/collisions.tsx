import { useTranslations } from "#translations";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { capitalised } from "@/components/ui/words";
import { hasIds, hasPlaceFor, valueAt, withValueAt } from "@/lib/catalog/parts/field-paths";
import { clashId, DELETED, openClashes, type Clash } from "@/lib/catalog/parts/merge";
import { withContent } from "@/lib/catalog/parts/new-content";
import { differingFields, type Part } from "@/lib/catalog/parts/parts";
import type { CatalogItem } from "@/lib/catalog/schema";
import { isRecord } from "@/lib/validation";
import { fieldName } from "../field-words";
import { useEditing } from "./editing";

function inWords(value: unknown): string {
  if (Array.isArray(value)) return value.map(inWords).join("; ");
  if (isRecord(value))
    return Object.entries(value)
      .flatMap(([field, entry]) => (field === "id" ? [] : inWords(entry)))
      .join(", ");
  return typeof value === "string" ? value : value === undefined ? "" : JSON.stringify(value);
}

/** What the other edit had, where it differs. A key is told by its options' texts, since their ids are never shown. */
function linesOf({ field, value }: Clash, part: Part | undefined): [string, unknown][] {
  const standing = valueAt(part, field);
  const isWhole = field === "content" && isRecord(value) && isRecord(standing);
  const options = isWhole ? value.options : valueAt(part, field.replace(/key$/, "options"));
  const told = (key: unknown) => (hasIds(options) ? options.find(({ id }) => id === key)?.text : undefined) ?? key;
  const line = (name: string, own: unknown): [string, unknown] => [name, name === "key" ? [own].flat().map(told) : own];
  if (isWhole) return differingFields(value, standing).map((name) => line(name, value[name]));
  const steps = field.split(".");
  return [line(steps.at(-1) === "key" ? "key" : (steps[1] ?? field), value)];
}

function withLosingValue(part: Part, { field, value }: Clash): Part | undefined {
  if (field === DELETED) return undefined;
  const changed = withValueAt(part, field, value);
  const { content } = changed as CatalogItem;
  return field.startsWith("content") && content ? withContent(part as CatalogItem, content) : changed;
}

function Collision({ partKey, part, clash }: { partKey: string; part: Part; clash: Clash }) {
  const t = useTranslations("editor");
  const { store } = useEditing();
  const isDeletion = clash.field === DELETED;
  const settle = (chosen: Part | undefined) => store.edit(new Map([[partKey, chosen]]), { settles: [clashId(clash)] });
  const who = clash.by ?? t("collisions.published");
  return (
    <Notice tone="warn" className="space-y-2">
      <p className="font-semibold">{t(isDeletion ? "collisions.deleted" : "collisions.instead", { who })}</p>
      {!isDeletion && (
        <ul className="max-h-48 space-y-1 overflow-y-auto text-ink" tabIndex={0} aria-label={t("collisions.other")}>
          {linesOf(clash, part).map(([field, value]) => (
            <li key={field} className="whitespace-pre-wrap">
              <span className="font-medium">{capitalised(fieldName(field))}:</span>{" "}
              {inWords(value) || t("collisions.nothing")}
            </li>
          ))}
        </ul>
      )}
      <div className="flex flex-wrap gap-2">
        <Button variant="secondary" size="small" onClick={() => settle(part)}>
          {t("collisions.keep")}
        </Button>
        {hasPlaceFor(part, clash.field) && (
          <Button variant="secondary" size="small" onClick={() => settle(withLosingValue(part, clash))}>
            {t(isDeletion ? "collisions.delete" : "collisions.use")}
          </Button>
        )}
      </div>
    </Notice>
  );
}

/** Who else has a part open, and the edits of it that have collided. */
export function Collisions({ partKey }: { partKey: string }) {
  const t = useTranslations("editor");
  const { clashes, others, parts } = useEditing();
  const part = parts.get(partKey);
  const here = others.filter(({ place }) => place === partKey).map(({ name }) => name);
  return (
    <>
      {here.length > 0 && <Notice>{t("collisions.here", { names: here.join(", "), count: here.length })}</Notice>}
      {part &&
        openClashes(part, clashes.get(partKey) ?? []).map((clash) => (
          <Collision key={clashId(clash)} partKey={partKey} part={part} clash={clash} />
        ))}
    </>
  );
}
