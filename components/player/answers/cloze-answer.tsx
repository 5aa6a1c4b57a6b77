import clsx from "clsx";
import { useCallback, useEffect, useState } from "react";
import { createPortal } from "react-dom";
import { RichText } from "../rich-text";
import { listOf, withEntry, type AnswerInput, type AnswerProps, type ViewOf } from "./answer-input";
import { lookOf, Mark } from "./marks";
import { OptionLegend, OptionSelect } from "./option-select";
import { asTyped } from "./typed-answer";

type Props = AnswerProps<ViewOf<"cloze">>;

/** In characters. Every blank starts at this width, which says nothing of its answer's length. */
const BLANK_WIDTH = 8;

function Blank({ view: { blanks }, value, onChange, feedback, promptId, at }: Props & { at: number }) {
  const [blank, entry, score] = [blanks[at], listOf(value)[at] ?? "", feedback?.parts?.[at]];
  const shared = { "aria-label": `Blank ${at + 1} of ${blanks.length}`, "aria-describedby": promptId, value: entry };
  const change = (next: string) => onChange(withEntry(value, blanks.length, at, next));
  const size = "min-h-10 px-2 text-[0.9em]";
  return (
    <span className="inline-flex max-w-full items-center gap-1 p-1 align-middle">
      {blank?.kind === "select" ? (
        <OptionSelect
          {...shared}
          options={blank.options}
          onChange={change}
          disabled={feedback !== undefined}
          score={score}
          className={size}
        />
      ) : (
        <>
          <input
            {...shared}
            {...asTyped}
            type="text"
            maxLength={500}
            title={blank?.instruction}
            readOnly={feedback !== undefined}
            onChange={(event) => change(event.target.value)}
            style={{ width: `${Math.max(BLANK_WIDTH, entry.length + 3)}ch` }}
            className={clsx("min-w-0 rounded-xl border-2", size, lookOf(score) ?? "border-edge bg-surface")}
          />
          {blank?.unit}
        </>
      )}
      <Mark score={score} />
    </span>
  );
}

function Corrections({ view: { blanks }, feedback }: Props) {
  const lines = blanks.flatMap((blank, at) => {
    const key = listOf(feedback?.solution)[at];
    const remarks = feedback?.remarks?.filter((remark) => remark.blank === at) ?? [];
    const isWrong = feedback !== undefined && feedback.parts?.[at] !== 1;
    const option = blank.kind === "select" ? blank.options.find(({ id }) => id === key) : undefined;
    return isWrong || remarks.length > 0 ? { at, key, option, remarks } : [];
  });
  if (lines.length === 0) return null;
  return (
    <ul className="space-y-2 rounded-xl border-2 border-dashed border-good p-4">
      {lines.map(({ at, key, option, remarks }) => (
        <li key={at} className="flex items-baseline gap-3">
          <span className="shrink-0 text-sm font-medium text-good">Blank {at + 1}</span>
          <div className="min-w-0">
            {option ? <RichText html={option.html} className="font-semibold" /> : <strong>{key}</strong>}
            {remarks.map(({ html }, k) => (
              <RichText key={k} html={html} />
            ))}
          </div>
        </li>
      ))}
    </ul>
  );
}

/** The prompt is the server's HTML, so the inputs are put into the places that it left for them. */
function Input(props: Props) {
  const { view, promptId } = props;
  const [places, setPlaces] = useState<HTMLElement[]>([]);
  const findPlaces = useCallback(
    (element: HTMLElement | null) => {
      const prompt = element && document.getElementById(promptId);
      if (prompt) setPlaces([...prompt.querySelectorAll<HTMLElement>("[data-blank]")]);
    },
    [promptId],
  );
  // The player looked for an input to focus before these were there, and settled for the question as a whole.
  useEffect(() => {
    const [first] = places;
    if (first?.closest("article:focus"))
      first.querySelector<HTMLElement>("input, select")?.focus({ preventScroll: true });
  }, [places]);
  return (
    <div ref={findPlaces} className="space-y-3 empty:hidden">
      {places.map((place) =>
        createPortal(<Blank {...props} at={Number(place.dataset.blank)} />, place, place.dataset.blank),
      )}
      {view.blanks.map((blank, at) => (
        <div key={at} className="space-y-2 empty:hidden">
          {blank.kind === "select" && <OptionLegend options={blank.options} title={`Choices for blank ${at + 1}`} />}
          {!view.inPrompt.includes(at) && (
            <p className="text-lg">
              <span className="text-sm font-medium text-muted">Blank {at + 1}</span> <Blank {...props} at={at} />
            </p>
          )}
        </div>
      ))}
      <Corrections {...props} />
    </div>
  );
}

export const clozeAnswer: AnswerInput<ViewOf<"cloze">> = { Input };
