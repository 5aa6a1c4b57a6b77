"use client";

import { Autocomplete } from "@base-ui/react/autocomplete";
import { useState, type ComponentProps } from "react";
import { useTranslations } from "#translations";

export interface Pickable {
  id: string;
  name: string;
  /** Tells it from another of the same name. */
  detail?: string;
}

interface Props extends Pick<ComponentProps<"input">, "id" | "placeholder" | "aria-describedby" | "aria-invalid"> {
  /** The options for what has been typed. Called only while the list is open. */
  find: (typed: string) => Pickable[];
  onPick: (id: string) => void;
  /** Whether typing may yet add an option, so that an empty list is no dead end. */
  canCreate?: boolean;
  /** The list is always open and takes up room, as it must in a dialog. */
  isInline?: boolean;
}

/** Picks one option at a time by typing, and is then empty again. */
export function Combobox({ find, onPick, canCreate, isInline = false, ...input }: Props) {
  const t = useTranslations("ui");
  const [typed, setTyped] = useState("");
  const [isOpen, setOpen] = useState(false);
  const found = isOpen || isInline ? find(typed) : [];
  const isInviting = canCreate && !typed && found.length === 0;
  function pick(id: string) {
    setTyped("");
    onPick(id);
  }
  const list = (
    <>
      <Autocomplete.List aria-label={t("matches")} className="max-h-64 overflow-y-auto p-1 text-sm empty:hidden">
        {(option: Pickable) => (
          <Autocomplete.Item
            key={option.id}
            value={option}
            onClick={() => pick(option.id)}
            className="flex cursor-pointer justify-between gap-3 rounded-lg px-2.5 py-2 data-highlighted:bg-accent-soft"
          >
            <span className="truncate">{option.name}</span>
            <span className="truncate text-muted">{option.detail}</span>
          </Autocomplete.Item>
        )}
      </Autocomplete.List>
      <Autocomplete.Empty>
        <p className="px-3 py-2 text-sm text-muted">{t(isInviting ? "type_to_add" : "nothing_to_choose")}</p>
      </Autocomplete.Empty>
    </>
  );
  return (
    <Autocomplete.Root
      items={found}
      filter={null}
      itemToStringValue={({ name }) => name}
      value={typed}
      onValueChange={(text, { reason }) => setTyped(reason === "item-press" ? "" : text)}
      open={isOpen || isInline}
      onOpenChange={setOpen}
      inline={isInline}
      openOnInputClick
      autoHighlight="always"
      keepHighlight
    >
      <Autocomplete.Input {...input} data-autofocus={isInline || undefined} className="control w-full sm:text-sm" />
      {isInline ? (
        list
      ) : (
        <Autocomplete.Portal>
          <Autocomplete.Positioner sideOffset={4} className="z-20">
            <Autocomplete.Popup className="card w-(--anchor-width) shadow-lg">{list}</Autocomplete.Popup>
          </Autocomplete.Positioner>
        </Autocomplete.Portal>
      )}
    </Autocomplete.Root>
  );
}
