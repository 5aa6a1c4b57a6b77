import { useCallback, useEffect, useState } from "react";
import { createPortal } from "react-dom";
import { useTranslations } from "#translations";
import { RichText } from "@/components/player/rich-text";
import { listOf, withEntry, type AnswerInput, type AnswerProps, type BlankInput, type ViewOf } from "../answer-input";
import { selectBlank } from "../drop-down/input";
import { expressionBlank } from "../expression/input";
import { Mark } from "../shared/marks";
import { typedBlank } from "../shared/typed-input";

type Props = AnswerProps<ViewOf<"cloze">>;
type BlankView = ViewOf<"cloze">["blanks"][number];

const blankInputs: { [Kind in BlankView["kind"]]: BlankInput<ViewOf<Kind>> } = {
  typed: typedBlank,
  expression: expressionBlank,
  select: selectBlank,
};

const inputFor = (blank: BlankView): BlankInput<BlankView> => blankInputs[blank.kind];

const boxIdOf = (promptId: string, at: number) => `${promptId}-blank-${at}`;

function Blank({ view: { blanks }, value, onChange, feedback, promptId, at }: Props & { at: number }) {
  const t = useTranslations("questions");
  const blank = blanks[at];
  if (!blank) return null;
  const input = inputFor(blank);
  const score = feedback?.parts?.[at];
  return (
    <span className="inline-flex max-w-full items-center gap-1 p-1 align-middle">
      <input.Input
        id={boxIdOf(promptId, at)}
        view={blank}
        value={listOf(value)[at] ?? ""}
        onChange={(entry) => onChange(withEntry(value, blanks.length, at, entry))}
        isLocked={feedback !== undefined}
        score={score}
        aria-label={t("input.blank_of", { number: at + 1, count: blanks.length })}
        aria-describedby={promptId}
      />
      <Mark score={score} />
    </span>
  );
}

function Corrections({ view: { blanks }, feedback }: Props) {
  const t = useTranslations("questions");
  if (!feedback) return null;
  const lines = blanks.flatMap((blank, at) => {
    const remarks = feedback.remarks?.filter((remark) => remark.blank === at) ?? [];
    return feedback.parts?.[at] !== 1 || remarks.length > 0 ? { at, blank, input: inputFor(blank), remarks } : [];
  });
  if (lines.length === 0) return null;
  return (
    <ul className="space-y-2 rounded-xl border-2 border-dashed border-good p-4">
      {lines.map(({ at, blank, input, remarks }) => (
        <li key={at} className="flex items-baseline gap-3">
          <span className="shrink-0 text-sm font-medium text-good">{t("blank", { blank: at + 1 })}</span>
          <div className="min-w-0">
            <input.Solution view={blank} entry={listOf(feedback.solution)[at] ?? ""} />
            {remarks.map(({ html }, place) => (
              <RichText key={place} html={html} />
            ))}
          </div>
        </li>
      ))}
    </ul>
  );
}

function Help({ view, value, onChange, feedback, promptId, blank, at }: Props & { blank: BlankView; at: number }) {
  const input = inputFor(blank);
  return (
    input.Help && (
      <input.Help
        view={blank}
        number={at + 1}
        boxId={boxIdOf(promptId, at)}
        value={listOf(value)[at] ?? ""}
        onChange={(entry) => onChange(withEntry(value, view.blanks.length, at, entry))}
        isLocked={feedback !== undefined}
      />
    )
  );
}

/** The prompt is the server's HTML, so the inputs are put into the places that it left for them. */
function Input(props: Props) {
  const t = useTranslations("questions");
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
          <Help {...props} blank={blank} at={at} />
          {!view.inPrompt.includes(at) && (
            <p className="text-lg">
              <span className="text-sm font-medium text-muted">{t("blank", { blank: at + 1 })}</span>{" "}
              <Blank {...props} at={at} />
            </p>
          )}
        </div>
      ))}
      <Corrections {...props} />
    </div>
  );
}

export const clozeInput: AnswerInput<ViewOf<"cloze">> = { Input };
