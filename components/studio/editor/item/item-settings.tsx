import { Button } from "@/components/ui/button";
import { placeItems } from "@/lib/catalog/parts/edit-items";
import type { CatalogItem } from "@/lib/catalog/schema";
import { useEditing } from "../editing";
import { Chips } from "../fields/chips";
import { NumberField, Switch, TextField } from "../fields/inputs";
import { Folded, Note } from "../fields/labelled";
import { unlessEmpty } from "../fields/row-list";
import { cardSource, itemName, itemsOf, tagSource, topicName, topicSource, wordsAsOptions } from "../fields/sources";

interface Props {
  item: CatalogItem;
  set: (fields: Partial<CatalogItem>) => void;
}

const pairsOf = ({ attributes = {} }: CatalogItem) =>
  Object.entries(attributes).flatMap(([name, values]) => values.map((value) => [name, value] as const));
const asChip = (pair: readonly string[]) => pair.join(": ");
const fromChip = (typed: string) => /^\s*([^:]*[^:\s])\s*:\s*(.*\S)/.exec(typed)?.slice(1) ?? [];

function Attributes({ item, set }: Props) {
  const editing = useEditing();
  function change(chips: string[]) {
    const attributes = new Map<string, string[]>();
    for (const chip of chips) {
      const [name = "", value = ""] = pairsOf(item).find((pair) => asChip(pair) === chip) ?? fromChip(chip);
      attributes.set(name, [...(attributes.get(name) ?? []), value]);
    }
    set({ attributes: attributes.size > 0 ? Object.fromEntries(attributes) : undefined });
  }
  return (
    <Chips
      label="Attributes"
      hint="For balancing a test's content. Type one as “chapter: Numbers”."
      ids={pairsOf(item).map(asChip)}
      options={() => wordsAsOptions(itemsOf(editing).flatMap(pairsOf).map(asChip))}
      create={(typed) => asChip(fromChip(typed))}
      onChange={change}
    />
  );
}

function Difficulty({ item, set }: Props) {
  const measured = item.irt ?? Object.values(item.irt_by_scale ?? {})[0];
  if (!measured)
    return (
      <NumberField
        label="Difficulty, %"
        hint="How many average learners would fail it. A first guess is enough."
        placeholder="50"
        per={100}
        path="difficulty"
        value={item.difficulty}
        onChange={(difficulty) => set({ difficulty })}
      />
    );
  return (
    <div className="space-y-1.5 text-sm">
      <p>It has calibrated parameters ({measured.model}). Remove them if you have changed what it asks.</p>
      <Note path="irt" subject="The calibration" />
      <Note path="irt_by_scale" subject="The calibration" />
      <Button variant="secondary" size="small" onClick={() => set({ irt: undefined, irt_by_scale: undefined })}>
        Remove the parameters
      </Button>
    </div>
  );
}

/** Everything about an item but what it shows. */
export function ItemSettings({ item, set }: Props) {
  const editing = useEditing();
  const { layout, store } = editing;
  const cards = item.theory_item_refs?.map(({ item_id }) => item_id).filter((id) => layout.homes.has(id)) ?? [];
  return (
    <>
      <div className="grid grid-cols-[repeat(auto-fit,minmax(11rem,1fr))] gap-4 border-t border-line pt-4">
        <Chips
          label="Topics"
          path="topics"
          {...topicSource(editing)}
          ids={layout.homes.get(item.item_id) ?? []}
          nameOf={(id) => topicName(editing, id)}
          onChange={(ids) => store.edit(placeItems(layout, [item.item_id], ids))}
        />
        <Chips
          label="Tags"
          {...tagSource(editing)}
          ids={item.tags ?? []}
          onChange={(tags) => set({ tags: unlessEmpty(tags) })}
        />
        {item.scorable && (
          <Chips
            label="Theory cards"
            hint="Shown before it, and after a wrong answer."
            {...cardSource(editing)}
            ids={cards}
            nameOf={(id) => itemName(editing, id)}
            onChange={(ids) => set({ theory_item_refs: unlessEmpty(ids.map((item_id) => ({ item_id }))) })}
          />
        )}
      </div>
      <Folded title={item.scorable ? "Name, difficulty and use" : "Attributes and id"}>
        {item.scorable && (
          <>
            <TextField
              label="Name"
              hint="For lists and reports. It follows the prompt until you change it."
              path="display_name"
              value={item.display_name}
              onChange={(display_name) => set({ display_name })}
            />
            <NumberField
              label="Points"
              hint="What it is worth in a quiz."
              placeholder="1"
              path="points"
              value={item.points}
              onChange={(points) => set({ points })}
            />
            <Difficulty item={item} set={set} />
            <Switch
              label="Keep it for tests, out of lessons"
              value={item.test_only}
              onChange={(test_only) => set({ test_only })}
            />
          </>
        )}
        <Attributes item={item} set={set} />
        <TextField
          label="Outside id"
          hint={`Ogive's own id for it is ${item.item_id}.`}
          path="reference"
          value={item.reference}
          onChange={(text) => set({ reference: text || undefined })}
        />
      </Folded>
    </>
  );
}
