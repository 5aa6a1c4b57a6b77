import { lazy, Suspense, useId, useRef } from "react";
import { useTranslations } from "#translations";
import { textOf, type AnswerInput, type AnswerProps, type BlankInput, type ViewOf } from "../answer-input";
import { SolutionLine } from "../shared/solution-line";
import { asTyped, BlankBox } from "../shared/typed-input";

type View = ViewOf<"expression">;

// The parser, KaTeX and the keypad come only with a question that needs them. The box works before they do.
const Typeset = lazy(() => import("./typeset"));
const Reading = lazy(() => import("./reading"));
const Keypad = lazy(() => import("./keypad"));

function Written({ view, typed }: { view: View; typed: string }) {
  return (
    <Suspense fallback={typed}>
      <Typeset typed={typed} notation={view} />
    </Suspense>
  );
}

function Input({ view, value, onChange, feedback, promptId }: AnswerProps<View>) {
  const t = useTranslations("questions");
  const id = useId();
  const box = useRef<HTMLInputElement>(null);
  const typed = textOf(value);
  return (
    <div className="space-y-2">
      <label htmlFor={id} className="block text-sm font-medium text-muted">
        {t("input.your_answer")}
      </label>
      <input
        ref={box}
        id={id}
        type="text"
        dir="ltr"
        value={typed}
        onChange={(event) => onChange(event.target.value)}
        readOnly={feedback !== undefined}
        maxLength={1000}
        {...asTyped}
        enterKeyHint="done"
        aria-describedby={`${promptId} ${id}-instruction`}
        className="min-h-14 w-full rounded-xl border-2 border-edge bg-surface px-4 text-xl read-only:border-line"
      />
      <p id={`${id}-instruction`} className="text-sm text-muted">
        {view.form ? t(`input.write_${view.form}`) : t("expression.how_to_type")}
      </p>
      <div className="min-h-10">
        <Suspense>
          <Reading typed={typed} notation={view} label={t("expression.read_as")} />
        </Suspense>
      </div>
      {!feedback && (
        <Suspense>
          <Keypad letters={view.letters} findBox={() => box.current} onChange={onChange} />
        </Suspense>
      )}
    </div>
  );
}

function Given({ view, value }: Pick<AnswerProps<View>, "view" | "value">) {
  const t = useTranslations("questions");
  return value && <p>{t.rich("input.you_wrote", { answer: () => <Written view={view} typed={textOf(value)} /> })}</p>;
}

export const expressionInput: AnswerInput<View> = {
  Input,
  Given,
  Solution: ({ view, feedback }) => (
    <SolutionLine>
      <Written view={view} typed={textOf(feedback.solution)} />
    </SolutionLine>
  ),
};

const BlankHelp: BlankInput<View>["Help"] = function BlankHelp({ view, number, value, onChange, boxId, isLocked }) {
  const t = useTranslations("questions");
  return (
    <Suspense>
      {view.form && !isLocked && (
        <p className="text-sm text-muted">{t("in_blank", { blank: number, problem: t(`input.write_${view.form}`) })}</p>
      )}
      <Reading typed={value} notation={view} label={t("blank", { blank: number })} />
      {!isLocked && (
        <Keypad
          blank={number}
          letters={view.letters}
          findBox={() => document.getElementById(boxId) as HTMLInputElement | null}
          onChange={onChange}
        />
      )}
    </Suspense>
  );
};

export const expressionBlank: BlankInput<View> = {
  Input: ({ id, value, onChange, isLocked, score, ...names }) => (
    <BlankBox
      id={id}
      value={value}
      onChange={onChange}
      isLocked={isLocked}
      score={score}
      aria-label={names["aria-label"]}
      aria-describedby={names["aria-describedby"]}
    />
  ),
  Solution: ({ view, entry }) => <Written view={view} typed={entry} />,
  Help: BlankHelp,
};
