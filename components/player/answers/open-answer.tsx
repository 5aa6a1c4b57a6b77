import { useId } from "react";
import { count } from "@/components/ui/words";
import { textOf, type AnswerInput, type AnswerProps, type ViewOf } from "./answer-input";

function Input({ value, onChange, feedback, promptId }: AnswerProps<ViewOf<"open">>) {
  const id = useId();
  const text = textOf(value);
  return (
    <div className="space-y-2">
      <label htmlFor={id} className="block text-sm font-medium text-muted">
        Your answer
      </label>
      <textarea
        id={id}
        value={text}
        onChange={(event) => onChange(event.target.value)}
        readOnly={feedback !== undefined}
        maxLength={20_000}
        aria-describedby={promptId}
        className="block field-sizing-content min-h-40 w-full rounded-xl border-2 border-edge bg-surface px-4 py-3 text-lg read-only:min-h-0 read-only:border-line"
      />
      {!feedback && (
        <p className="flex justify-between text-sm text-muted">
          <span>{count(text.match(/\S+/g)?.length ?? 0, "word")}</span>
          <span className="max-sm:hidden">Ctrl or ⌘ with Enter sends it</span>
        </p>
      )}
    </div>
  );
}

export const openAnswer: AnswerInput<ViewOf<"open">> = { Input };
