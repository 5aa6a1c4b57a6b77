import { X } from "lucide-react";
import { useRef } from "react";
import type { FieldLook } from "./labelled";
import { Picker, type Source } from "./picker";

interface Props extends FieldLook, Source {
  ids: readonly string[];
  nameOf?: (id: string) => string;
  onChange: (ids: string[]) => void;
}

/** Several choices from a picker. */
export function Chips({ ids, nameOf = (id) => id, onChange, ...picker }: Props) {
  const field = useRef<HTMLDivElement>(null);
  function remove(id: string) {
    onChange(ids.filter((other) => other !== id));
    field.current?.querySelector("input")?.focus();
  }
  return (
    <div ref={field} className="min-w-0 space-y-1.5">
      <Picker {...picker} without={ids} onPick={(id) => onChange([...ids, id])} />
      <ul className="flex flex-wrap gap-1.5 empty:hidden">
        {[...new Set(ids)].map((id) => (
          <li key={id} className="flex min-w-0 items-center rounded-full bg-sunken pl-3 text-sm">
            <span className="truncate">{nameOf(id)}</span>
            <button
              type="button"
              aria-label={`Remove ${nameOf(id)}`}
              onClick={() => remove(id)}
              className="grid size-7 shrink-0 place-items-center rounded-full text-muted hover:text-ink"
            >
              <X aria-hidden size={14} />
            </button>
          </li>
        ))}
      </ul>
    </div>
  );
}
