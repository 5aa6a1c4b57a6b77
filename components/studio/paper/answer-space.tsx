import { useTranslations } from "#translations";
import { RichText } from "@/components/player/rich-text";
import type { AnswerView, OptionView } from "@/lib/services/questions/screens";
import { UnansweredInput } from "./unanswered-input";

const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

export const letterAt = (place: number): string => LETTERS[place] ?? String(place + 1);

const LINES_FOR_OPEN_TEXT = 6;
const BOX = "inline-block size-6 shrink-0 self-center rounded border border-edge";

function Options({ options, hasBoxes = false }: { options: readonly OptionView[]; hasBoxes?: boolean }) {
  const t = useTranslations("testResults.paper");
  return (
    <ul className="space-y-1">
      {options.map(({ id, html }, place) => (
        <li key={id} className="flex items-baseline gap-2">
          {hasBoxes ? (
            <span className={BOX} />
          ) : (
            <span className="w-6 shrink-0">{t("letter", { letter: letterAt(place) })}</span>
          )}
          <RichText html={html} className="min-w-0" />
        </li>
      ))}
    </ul>
  );
}

const Rule = ({ unit }: { unit?: string }) => (
  <p className="flex h-8 items-end gap-2">
    <span className="w-64 max-w-full border-b border-edge" /> {unit}
  </p>
);

/** Where a question is answered with a pen. */
export function AnswerSpace({ view, promptId }: { view: AnswerView; promptId: string }) {
  const t = useTranslations("testResults.paper");
  const how = (words: string | undefined) => <p className="pb-1 text-sm text-muted empty:hidden">{words}</p>;
  switch (view.kind) {
    case "choice":
    case "select":
      return (
        <>
          {how("multiple" in view && view.multiple ? t("circleAll") : t("circleOne"))}
          <Options options={view.options} />
        </>
      );
    case "ordering":
      return (
        <>
          {how(t("putInOrder"))}
          <Options options={view.options} hasBoxes />
        </>
      );
    case "matching":
      return (
        <>
          {how(t("match"))}
          <div className="grid grid-cols-2 gap-4">
            <Options options={view.rows.map((row, at) => ({ ...row, id: String(at) }))} hasBoxes />
            <Options options={view.options} />
          </div>
        </>
      );
    case "cloze":
      return view.blanks.map((blank, at) => {
        const isInPrompt = view.inPrompt.includes(at);
        if (isInPrompt && blank.kind === "typed" && !blank.unit && !blank.instruction) return null;
        return (
          <div key={at} className="pb-2">
            <p className="text-sm font-medium">{t("blank", { number: at + 1 })}</p>
            <AnswerSpace view={blank} promptId={promptId} />
          </div>
        );
      });
    case "open":
      return Array.from({ length: LINES_FOR_OPEN_TEXT }, (_, at) => (
        <p key={at} className="h-8 border-b border-edge" />
      ));
    case "typed":
    case "expression":
      return (
        <>
          {how(view.instruction)}
          <Rule unit={"unit" in view ? view.unit : undefined} />
        </>
      );
    case "slider":
      return (
        <>
          {how(t("between", { min: view.min, max: view.max }))}
          <Rule unit={view.unit} />
        </>
      );
    default:
      return <UnansweredInput view={view} promptId={promptId} />;
  }
}
