import { Combobox, type Pickable } from "@/components/ui/combobox";
import { folded } from "../list/search";
import { Labelled, type FieldLook } from "./labelled";

export interface Source {
  /** Asked for only while the list is open. */
  options: () => Pickable[];
  /** What typing something new would add, if it can add anything. */
  create?: (typed: string) => string;
}

const SHOWN = 40;

function matches({ options, create }: Source, typed: string, without: readonly string[]): Pickable[] {
  const words = folded(typed).split(/\s+/);
  const made = create?.(typed);
  const all = options().filter(({ id }) => !without.includes(id));
  const found = all.filter(({ id, name }) => id !== made && words.every((word) => folded(name).includes(word)));
  const exact =
    made && !without.includes(made)
      ? [all.find(({ id }) => id === made) ?? { id: made, name: made, detail: "New" }]
      : [];
  return [...exact, ...found.slice(0, SHOWN)];
}

interface PickerProps extends FieldLook, Source {
  onPick: (id: string) => void;
  without?: readonly string[];
  /** The list is always open, and takes up room. */
  isInDialog?: boolean;
}

/** Finds one among thousands by typing. */
export function Picker({ options, create, onPick, without = [], isInDialog, ...look }: PickerProps) {
  return (
    <Labelled {...look}>
      {(control) => (
        <Combobox
          {...control}
          placeholder={create ? "Find or add…" : "Find…"}
          find={(typed) => matches({ options, create }, typed, without)}
          onPick={onPick}
          canCreate={create !== undefined}
          isInline={isInDialog}
        />
      )}
    </Labelled>
  );
}
