import { useId } from "react";
import { useTranslations } from "#translations";
import { textOf, type AnswerInput, type AnswerProps, type ViewOf } from "../answer-input";

function Input({ value, onChange, feedback, promptId }: AnswerProps<ViewOf<"open">>) {
  const t = useTranslations("questions");
  const id = useId();
  const text = textOf(value);
  return (
    <div className="space-y-2">
      <label htmlFor={id} className="block text-sm font-medium text-muted">
        {t("input.your_answer")}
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
          <span>{t("input.words", { count: text.match(/\S+/g)?.length ?? 0 })}</span>
          <span className="max-sm:hidden">{t("input.send_keys")}</span>
        </p>
      )}
    </div>
  );
}

export const openInput: AnswerInput<ViewOf<"open">> = { Input, markedBy: "teacher" };
