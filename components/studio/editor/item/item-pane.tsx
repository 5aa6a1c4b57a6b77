import { useEffect, useEffectEvent, useRef } from "react";
import { useTranslations } from "#translations";
import { contentTypes } from "@/components/questions/editors";
import { asType, withContent } from "@/lib/catalog/parts/new-content";
import { keyOf } from "@/lib/catalog/parts/parts";
import type { ContentType } from "@/lib/catalog/questions";
import type { CatalogItem } from "@/lib/catalog/schema";
import { Collisions } from "../collisions";
import { useEditing } from "../editing";
import { FormatBar } from "../fields/format-bar";
import { ListField, TextField } from "../fields/inputs";
import { FormProblems } from "../fields/labelled";
import { ContentForm } from "./content-form";
import { ItemBar } from "./item-bar";
import { ItemSettings } from "./item-settings";
import { LivePreview } from "./live-preview";

/** An item's form beside its preview. It is mounted anew for each item. */
export function ItemPane({ item, listed }: { item: CatalogItem; listed: readonly string[] }) {
  const t = useTranslations("editor");
  const { store, problems, place } = useEditing();
  const key = keyOf("item", item.item_id);
  const own = problems.get(key) ?? [];
  const replace = (next: CatalogItem, burst?: string) => store.edit(new Map([[key, next]]), { burst });
  const set = (fields: Partial<CatalogItem>) => replace({ ...item, ...fields }, key);

  function changeType(type: ContentType) {
    if (item.content) store.earlierContents.set(`${key} ${item.content.type}`, item.content);
    replace(asType(item, type, store.earlierContents.get(`${key} ${type}`)));
  }

  const form = useRef<HTMLDivElement>(null);
  const arrive = useEffectEvent(() => {
    // A phone's keyboard would cover an item that was opened only to be read.
    const isTyping = place.isNew || matchMedia("(pointer: fine)").matches;
    (form.current?.querySelector<HTMLElement>(isTyping ? "textarea, input" : "select") ?? form.current)?.focus();
  });
  useEffect(() => arrive(), []);

  const typeField = (
    <ListField label="Type" hideLabel value={item.content?.type} onChange={(type) => changeType(type as ContentType)}>
      {!item.content && <option value="">No content: choose a type</option>}
      {contentTypes.map((type) => (
        <option key={type} value={type}>
          {t(`types.${type}.name`)}
        </option>
      ))}
    </ListField>
  );
  return (
    <>
      <ItemBar item={item} listed={listed} />
      <div className="grid flex-1 grid-cols-1 xl:grid-cols-[minmax(0,6fr)_minmax(0,5fr)]">
        <div ref={form} className="space-y-4 p-4 sm:p-5">
          <Collisions partKey={key} />
          <FormProblems value={place.isNew ? [] : own}>
            <FormatBar beside={typeField}>
              {!item.scorable && (
                <TextField
                  label="Title"
                  path="display_name"
                  value={item.display_name}
                  onChange={(display_name) => set({ display_name })}
                />
              )}
              {item.content && (
                <ContentForm content={item.content} onChange={(content) => replace(withContent(item, content), key)} />
              )}
            </FormatBar>
            <ItemSettings item={item} set={set} />
          </FormProblems>
        </div>
        <div className="rounded-b-2xl border-line bg-page p-3 max-xl:border-t sm:p-4 lg:rounded-bl-none xl:border-l">
          {item.content ? (
            <LivePreview title={item.scorable ? "" : item.display_name} content={item.content} problems={own} />
          ) : (
            <p className="text-sm text-muted">
              With no content, it is offered to API clients but not shown in the player.
            </p>
          )}
        </div>
      </div>
    </>
  );
}
