import { useId } from "react";
import type { AnswerView } from "@/lib/services/learning/player/screens";

interface Props {
  view: Extract<AnswerView, { kind: "typed" }>;
  value: string;
  onChange: (value: string) => void;
  isLocked: boolean;
}

/** A plain text box even for numbers: a phone's number pad has no slash, and often no minus. */
export function TypedAnswer({ view: { unit, instruction }, value, onChange, isLocked }: Props) {
  const id = useId();
  return (
    <div className="space-y-2">
      <label htmlFor={id} className="block text-sm font-medium text-muted">
        Your answer{unit && <span className="sr-only">, in {unit}</span>}
      </label>
      <div className="flex items-center gap-3">
        <input
          id={id}
          type="text"
          value={value}
          onChange={(event) => onChange(event.target.value)}
          readOnly={isLocked}
          maxLength={2000}
          autoComplete="off"
          autoCapitalize="none"
          autoCorrect="off"
          spellCheck={false}
          enterKeyHint="done"
          aria-describedby={instruction ? `prompt ${id}-instruction` : "prompt"}
          className="min-h-14 w-full max-w-sm min-w-0 rounded-xl border-2 border-edge bg-surface px-4 text-xl read-only:border-line"
        />
        {unit && (
          <span aria-hidden className="text-lg">
            {unit}
          </span>
        )}
      </div>
      {instruction && (
        <p id={`${id}-instruction`} className="text-sm text-muted">
          {instruction}
        </p>
      )}
    </div>
  );
}
