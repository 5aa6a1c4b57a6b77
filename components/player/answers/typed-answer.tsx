import { useId } from "react";
import { textOf, type AnswerInput, type AnswerProps, type ViewOf } from "./answer-input";

/** A phone must not correct, complete or capitalise an answer. */
export const asTyped = { autoComplete: "off", autoCapitalize: "none", autoCorrect: "off", spellCheck: false } as const;

/** A plain text box even for numbers: a phone's number pad has no slash, and often no minus. */
function Input({ view: { unit, instruction }, value, onChange, feedback, promptId }: AnswerProps<ViewOf<"typed">>) {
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
          value={textOf(value)}
          onChange={(event) => onChange(event.target.value)}
          readOnly={feedback !== undefined}
          maxLength={2000}
          {...asTyped}
          enterKeyHint="done"
          aria-describedby={instruction ? `${promptId} ${id}-instruction` : promptId}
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

export const typedAnswer: AnswerInput<ViewOf<"typed">> = { Input };
