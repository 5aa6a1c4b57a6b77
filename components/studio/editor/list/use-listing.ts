import { useMemo, useState } from "react";
import { useEditing } from "../editing";
import { findItems, type Query } from "./search";

export interface Listing {
  query: Query;
  setQuery: (query: Query) => void;
  ids: readonly string[];
  /** The row that the keyboard is on. */
  cursor: string | undefined;
  setCursor: (id: string) => void;
  /** Only ever items that are listed, so that no edit reaches one that is out of the search. */
  selected: ReadonlySet<string>;
  select: (ids: Iterable<string>) => void;
}

/** It outlives the list, so that an author returns from an item to where they were. */
export function useListing(): Listing {
  const {
    parts,
    published,
    layout,
    problems,
    clashes,
    place: { topicId, itemId },
  } = useEditing();
  const [query, setQuery] = useState<Query>({ text: "", show: "" });
  const [cursor, setCursor] = useState<string>();
  const [chosen, setChosen] = useState({ topicId, ids: new Set<string>() });
  if (itemId && itemId !== cursor) setCursor(itemId);
  if (chosen.topicId !== topicId) setChosen({ topicId, ids: new Set() });
  const ids = useMemo(
    () => findItems({ parts, published, layout, problems, clashes }, topicId, query),
    [parts, published, layout, problems, clashes, topicId, query],
  );
  const selected = useMemo(() => new Set(ids.filter((id) => chosen.ids.has(id))), [ids, chosen]);
  return {
    query,
    setQuery,
    ids,
    setCursor,
    selected,
    cursor: cursor !== undefined && ids.includes(cursor) ? cursor : ids[0],
    select: (next) => setChosen({ topicId, ids: new Set(next) }),
  };
}
