import { Badge } from "@/components/ui/badge";
import { capitalised } from "@/components/ui/words";
import type { PartChange } from "@/lib/catalog/parts/changes";
import { fieldName } from "./field-words";

const changeTones = { added: "good", changed: "accent", removed: "bad" } as const;
const kindNames = { details: "Course", topic: "Topic", item: "Item", test: "Test" };

export function summariseChanges(changes: readonly PartChange[]): string {
  const counts = Object.keys(changeTones).flatMap((word) => {
    const amount = changes.filter(({ change }) => change === word).length;
    return amount > 0 ? `${amount.toLocaleString("en")} ${word}` : [];
  });
  return counts.join(", ") || "No changes";
}

export function ChangeList({ changes }: { changes: readonly PartChange[] }) {
  return (
    <ul aria-label="Changes" className="card divide-y divide-line text-sm empty:hidden">
      {changes.map(({ key, kind, name, change, fields }) => (
        <li key={key} className="flex items-center gap-3 px-4 py-2.5">
          <div className="min-w-0 flex-1">
            <p className="truncate font-medium">{name}</p>
            <p className="text-muted">
              {kindNames[kind]}
              {fields.length > 0 && `: ${[...new Set(fields.map(fieldName))].join(", ")}`}
            </p>
          </div>
          <Badge tone={changeTones[change]}>{capitalised(change)}</Badge>
        </li>
      ))}
    </ul>
  );
}
