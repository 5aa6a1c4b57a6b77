import clsx from "clsx";
import { useId } from "react";
import { useTranslations } from "#translations";
import {
  BLANK_SIZE,
  textOf,
  type AnswerInput,
  type AnswerProps,
  type BlankInput,
  type BlankProps,
  type ViewOf,
} from "../answer-input";
import { lookOf } from "./marks";
import { SolutionWithUnit } from "./solution-line";

type View = ViewOf<"typed">;

/** A phone must not correct, complete or capitalise an answer. */
export const asTyped = { autoComplete: "off", autoCapitalize: "none", autoCorrect: "off", spellCheck: false } as const;

/** How the answer must be written, if it matters. */
function useInstruction({ format, figures, takesOtherUnits }: View): string | undefined {
  const t = useTranslations("questions");
  const sentences = [
    format && t(`invalid.not_${format}`),
    figures && t("invalid.wrong_figures", { figures }),
    takesOtherUnits && t("input.any_unit"),
  ];
  return sentences.filter(Boolean).join(" ") || undefined;
}

/** A plain text box even for numbers: a phone's number pad has no slash, and often no minus. */
function Input({ view, value, onChange, feedback, promptId }: AnswerProps<View>) {
  const t = useTranslations("questions");
  const id = useId();
  const instruction = useInstruction(view);
  const { unit } = view;
  return (
    <div className="space-y-2">
      <label htmlFor={id} className="block text-sm font-medium text-muted">
        {t("input.your_answer")}
        {unit && <span className="sr-only">{t("input.in_unit", { unit })}</span>}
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

function Given({ value }: Pick<AnswerProps<View>, "value">) {
  const t = useTranslations("questions");
  return value && <p>{t.rich("input.you_wrote", { answer: () => <strong>{value}</strong> })}</p>;
}

export const typedInput: AnswerInput<View> = { Input, Given, Solution: SolutionWithUnit };

/** In characters. Every blank starts at this width, which says nothing of its answer's length. */
const BLANK_WIDTH = 8;

export function BlankBox({
  onChange,
  isLocked,
  score,
  ...rest
}: Omit<BlankProps<unknown>, "view"> & { title?: string }) {
  return (
    <input
      {...rest}
      {...asTyped}
      type="text"
      maxLength={500}
      readOnly={isLocked}
      onChange={(event) => onChange(event.target.value)}
      style={{ width: `${Math.max(BLANK_WIDTH, rest.value.length + 3)}ch` }}
      className={clsx("min-w-0 rounded-xl border-2", BLANK_SIZE, lookOf(score) ?? "border-edge bg-surface")}
    />
  );
}

function Blank({ view, ...box }: BlankProps<View>) {
  return (
    <>
      <BlankBox {...box} title={useInstruction(view)} />
      {view.unit}
    </>
  );
}

export const typedBlank: BlankInput<View> = { Input: Blank, Solution: ({ entry }) => <strong>{entry}</strong> };
