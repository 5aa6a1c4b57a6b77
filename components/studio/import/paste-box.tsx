import { useEffect, useEffectEvent, useId, type ClipboardEvent } from "react";
import { useTranslations } from "#translations";
import { starEmphasised } from "./star-emphasised";

const PAUSE_MS = 500;

interface Props {
  text: string;
  isDisabled: boolean;
  onChange: (text: string) => void;
  /** Once the text has stopped changing. */
  onPause: (text: string) => void;
}

export function PasteBox({ text, isDisabled, onChange, onPause }: Props) {
  const t = useTranslations("import");
  const id = useId();
  const pause = useEffectEvent(onPause);
  useEffect(() => {
    if (!text.trim()) return;
    const timer = setTimeout(() => pause(text), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text]);

  function paste(event: ClipboardEvent<HTMLTextAreaElement>) {
    const plain = event.clipboardData.getData("text/plain");
    const starred = starEmphasised(plain, event.clipboardData.getData("text/html"));
    if (!starred.includes("*") || starred === plain.replaceAll("\r\n", "\n")) return;
    event.preventDefault();
    const box = event.currentTarget;
    onChange(text.slice(0, box.selectionStart) + starred + text.slice(box.selectionEnd));
  }

  return (
    <div className="grid gap-1.5">
      <label htmlFor={id} className="font-semibold">
        {t("paste.label")}
      </label>
      <p id={`${id}-hint`} className="text-sm text-muted">
        {t("paste.hint")}
      </p>
      <textarea
        id={id}
        aria-describedby={`${id}-hint`}
        dir="auto"
        rows={9}
        spellCheck={false}
        className={`control w-full py-2 ${text.trim() ? "xl:h-[60vh]" : ""}`}
        placeholder={t("paste.example")}
        value={text}
        disabled={isDisabled}
        onChange={({ target }) => onChange(target.value)}
        onPaste={paste}
      />
    </div>
  );
}
