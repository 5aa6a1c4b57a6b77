import { useTranslations } from "#translations";
import { useArrivalFocus } from "@/components/player/use-arrival-focus";
import { Notice } from "@/components/ui/notice";
import { isAnswered } from "@/lib/catalog/tests/answer-sheet";
import { QuestionLinks } from "./question-links";
import type { Entry } from "./sheet-state";

const groups = [
  { name: "blank", has: (entry: Entry) => !isAnswered(entry) },
  { name: "unreadable", has: (entry: Entry) => entry.problem !== undefined },
  { name: "flagged", has: (entry: Entry) => entry.flag?.isOn === true },
] as const;

interface Props {
  entries: readonly Entry[];
  mayHandIn: boolean;
  onMove: (position: number) => void;
}

/** What is left to look at before handing in. */
export function SheetReview({ entries, mayHandIn, onMove }: Props) {
  const t = useTranslations("testing.sheet");
  const heading = useArrivalFocus();
  return (
    <div className="space-y-6">
      <div className="space-y-1">
        <h2 ref={heading} tabIndex={-1} className="text-2xl font-semibold tracking-tight outline-none">
          {t("reviewTitle")}
        </h2>
        <p className="text-muted">
          {t("answered", { answered: entries.filter(isAnswered).length, length: entries.length })}
        </p>
      </div>
      {!mayHandIn && <Notice tone="warn">{t("mustAnswerAll")}</Notice>}
      {groups
        .filter(({ has }) => entries.some(has))
        .map(({ name, has }) => (
          <section key={name} className="card space-y-3 p-4">
            <h3 className="font-medium">{t(`groups.${name}`)}</h3>
            <QuestionLinks entries={entries} only={has} onMove={onMove} />
          </section>
        ))}
    </div>
  );
}
