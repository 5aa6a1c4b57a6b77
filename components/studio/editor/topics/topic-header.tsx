import { ArrowDown, ArrowUp, FolderPlus, IndentDecrease, IndentIncrease, Trash2 } from "lucide-react";
import { IconButton } from "@/components/ui/icon-button";
import { count } from "@/components/ui/words";
import { comesBefore } from "@/lib/catalog/outline";
import {
  childrenOf,
  deleteTopic,
  editTopic,
  parentOf,
  placeAfterStep,
  placeTopic,
} from "@/lib/catalog/parts/edit-topics";
import { keyOf, kindOf } from "@/lib/catalog/parts/parts";
import type { CatalogTopic } from "@/lib/catalog/schema";
import { Collisions } from "../collisions";
import { createTopic } from "../commands";
import { useEditing } from "../editing";
import { Chips } from "../fields/chips";
import { Switch } from "../fields/inputs";
import { Folded } from "../fields/labelled";
import { unlessEmpty } from "../fields/row-list";
import { topicName, topicSource } from "../fields/sources";
import { describe } from "../words";

const steps = [
  { step: "up", label: "Move topic up", icon: ArrowUp },
  { step: "down", label: "Move topic down", icon: ArrowDown },
  { step: "out", label: "Move topic out of its parent", icon: IndentDecrease },
  { step: "in", label: "Move topic into the one above", icon: IndentIncrease },
] as const;

const selectOnce = (input: HTMLInputElement | null) => {
  input?.focus();
  input?.select();
};

export function TopicHeader({ topic }: { topic: CatalogTopic }) {
  const editing = useEditing();
  const { store, layout, place, go, problems, announce } = editing;
  const id = topic.topic_id;
  const key = keyOf("topic", topic.topic_id);
  const own = layout.outline.get(topic.topic_id);
  const set = (fields: Partial<CatalogTopic>) => store.edit(new Map([editTopic(layout, id, fields)]), { burst: key });
  const named = topic.prerequisite_topic_refs?.map(({ topic_id }) => topic_id) ?? [];
  const isInOrder = topic.child_topic_refs_specify_prerequisite_order ?? topic.topic_refs_specify_prerequisite_order;

  function remove() {
    const edits = deleteTopic(layout, id);
    const items = [...edits.keys()].filter((gone) => kindOf(gone) === "item").length;
    announce(edits, `${count(edits.size - items, "topic")} and ${count(items, "item")} deleted`);
    go({ topicId: parentOf(layout, id) });
  }

  return (
    <>
      <h2 className="sr-only">{topic.display_name || "Untitled topic"}</h2>
      <Collisions partKey={key} />
      <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
        <input
          ref={place.isNew ? selectOnce : undefined}
          aria-label="Topic name"
          placeholder="Topic name"
          autoComplete="off"
          value={topic.display_name}
          onChange={({ target }) => set({ display_name: target.value })}
          onKeyDown={({ key: pressed, currentTarget }) => pressed === "Enter" && currentTarget.blur()}
          className="-ml-2 min-h-9 min-w-0 flex-1 basis-56 rounded-lg px-2 text-lg font-semibold tracking-tight hover:bg-sunken"
        />
        <div className="flex">
          {steps.map(({ step, label, icon }) => {
            const to = placeAfterStep(layout, id, step);
            return (
              <IconButton
                key={step}
                label={label}
                icon={icon}
                onClick={to && (() => store.edit(placeTopic(layout, id, to)))}
              />
            );
          })}
          <IconButton label="New sub-topic" icon={FolderPlus} onClick={() => createTopic(editing, id)} />
          <IconButton label="Delete topic" icon={Trash2} onClick={remove} />
        </div>
      </div>
      {problems.get(key)?.map((problem) => (
        <p key={problem.path} className="text-sm font-medium text-bad">
          {describe(problem)}.
        </p>
      ))}
      <Folded title="Prerequisites" isOpen={named.length > 0 || isInOrder}>
        <Chips
          label="To be learned first"
          hint="Any topics that come before this one."
          className="max-w-sm"
          {...topicSource(editing, (other) => own !== undefined && comesBefore(other, own))}
          ids={named}
          nameOf={(other) => topicName(editing, other)}
          onChange={(ids) => set({ prerequisite_topic_refs: unlessEmpty(ids.map((topic_id) => ({ topic_id }))) })}
        />
        {childrenOf(layout, id).length > 0 && (
          <Switch
            label="Each sub-topic needs those before it"
            value={isInOrder}
            onChange={(on) =>
              set({ child_topic_refs_specify_prerequisite_order: on, topic_refs_specify_prerequisite_order: undefined })
            }
          />
        )}
      </Folded>
    </>
  );
}
