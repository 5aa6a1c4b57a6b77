import { Toolbar } from "@base-ui/react/toolbar";
import { Keyboard } from "lucide-react";
import { useEffect, useEffectEvent, useId, useState } from "react";
import { useTranslations } from "#translations";
import { Button } from "@/components/ui/button";
import { KEYS, letterKey, pressed, type Key } from "./keys";

interface Props {
  letters: readonly string[];
  findBox: () => HTMLInputElement | null;
  onChange: (typed: string) => void;
  /** The number of the blank that it types into. */
  blank?: number;
}

const LETTER_KEYS = 7;

/** One stop for the Tab key, with arrows within it. A finger or mouse leaves the focus, and so the caret, in the box. */
export default function Keypad({ letters, findBox, onChange, blank }: Props) {
  const t = useTranslations("questions");
  const id = useId();
  const [isOpen, setOpen] = useState(() => blank === undefined && matchMedia("(pointer: coarse)").matches);

  // A phone's own keyboard would cover this one.
  const setInputMode = useEffectEvent((mode: string) => findBox()?.setAttribute("inputmode", mode));
  useEffect(() => setInputMode(isOpen ? "none" : "text"), [isOpen]);

  function press(key: Key) {
    const box = findBox();
    if (!box) return;
    const { text, caret } = pressed(
      key,
      box.value,
      box.selectionStart ?? box.value.length,
      box.selectionEnd ?? box.value.length,
    );
    box.value = text;
    box.setSelectionRange(caret, caret);
    onChange(text);
  }

  const own = letters.filter((name) => name !== "π");
  const keys = [...(own.length > 0 ? own : ["x"]).slice(0, 2 * LETTER_KEYS).map(letterKey), ...KEYS];
  const title = blank === undefined ? t("expression.keypad") : t("expression.keypad_for_blank", { blank });
  return (
    <div className="space-y-2">
      <Button
        variant="quiet"
        size="small"
        className="-ml-2"
        aria-expanded={isOpen}
        aria-controls={id}
        onClick={() => setOpen(!isOpen)}
      >
        <Keyboard aria-hidden size={16} />
        {title}
      </Button>
      <Toolbar.Root id={id} aria-label={title} hidden={!isOpen} dir="ltr" className="grid max-w-md grid-cols-7 gap-1">
        {isOpen &&
          keys.map((key, at) => (
            <Toolbar.Button
              key={key.shown}
              aria-label={key.name && t(`expression.keys.${key.name}`)}
              onPointerDown={(event) => event.preventDefault()}
              onClick={() => press(key)}
              style={{ gridColumnStart: at === keys.length - KEYS.length ? 1 : undefined }}
              className={`min-h-11 truncate rounded-lg border border-line hover:border-edge active:bg-accent-soft ${/^\d$/.test(key.shown) ? "bg-surface font-semibold" : "bg-sunken"}`}
            >
              {key.shown}
            </Toolbar.Button>
          ))}
      </Toolbar.Root>
    </div>
  );
}
