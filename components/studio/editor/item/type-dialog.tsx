import type { KeyboardEvent } from "react";
import { useTranslations } from "#translations";
import { contentTypes } from "@/components/questions/editors";
import { Dialog } from "@/components/ui/dialog";
import type { ContentType } from "@/lib/catalog/questions";

const steps: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -2, ArrowDown: 2 };

function moveFocus({ key, target, currentTarget }: KeyboardEvent<HTMLElement>) {
  const buttons = [...currentTarget.querySelectorAll("button")];
  const at = buttons.findIndex((button) => button === target);
  const named = [...buttons.slice(at + 1), ...buttons].find((button) => button.textContent[0]?.toLowerCase() === key);
  (named ?? buttons[at + (steps[key] ?? 0)])?.focus();
}

/** Arrows, or a type's first letter, move among the types. */
export function TypeDialog({ onPick, onClose }: { onPick: (type: ContentType) => void; onClose: () => void }) {
  const t = useTranslations("editor");
  return (
    <Dialog title="New item" onClose={onClose}>
      <div onKeyDown={moveFocus} className="grid grid-cols-2 gap-2">
        {contentTypes.map((type) => (
          <button
            key={type}
            type="button"
            data-autofocus
            onClick={() => onPick(type)}
            className="rounded-xl border border-line px-3 py-2 text-left text-sm hover:bg-sunken focus:bg-accent-soft"
          >
            <span className="block font-semibold">{t(`types.${type}.name`)}</span>{" "}
            <span className="text-muted">{t(`types.${type}.about`)}</span>
          </button>
        ))}
      </div>
    </Dialog>
  );
}
