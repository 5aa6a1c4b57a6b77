import { useTranslations } from "#translations";
import { RichText } from "@/components/player/rich-text";
import { useDuration } from "@/components/ui/use-duration";
import { sum } from "@/lib/engine/math";
import type { Paper, PrintedQuestion } from "@/lib/services/testing/print-test";
import { RightAnswers } from "../tests/answer-words";
import { AnswerSpace, letterAt } from "./answer-space";

function Question({ question, number, isKey }: { question: PrintedQuestion; number: number; isKey: boolean }) {
  const t = useTranslations("testResults.paper");
  const { view, points, key } = question;
  const promptId = `prompt-${number}`;
  const answers = key.map(({ place, label, ...answer }) => ({
    ...answer,
    label: label ?? (place === undefined ? undefined : t("letter", { letter: letterAt(place) })),
  }));
  return (
    <li className="grid break-inside-avoid grid-cols-[2rem_minmax(0,1fr)_auto] items-baseline gap-x-2 gap-y-2 py-3">
      <span className="font-semibold tabular-nums">{t("number", { number })}</span>
      <RichText id={promptId} html={view.prompt} className={isKey ? "text-sm text-muted" : undefined} />
      <span className="text-sm whitespace-nowrap text-muted">{points !== undefined && t("points", { points })}</span>
      <div className="col-span-2 col-start-2 min-w-0">
        {isKey && (answers.length > 0 ? <RightAnswers answers={answers} /> : <p>{t("noKey")}</p>)}
        {!isKey && view.answer && <AnswerSpace view={view.answer} promptId={promptId} />}
      </div>
    </li>
  );
}

/** The questions with room to answer, or else their key: never both. */
export function PaperSheet({ paper, number, isKey }: { paper: Paper; number: number; isKey: boolean }) {
  const t = useTranslations("testResults.paper");
  const duration = useDuration();
  const { name, seconds, passPercent, instructions, questions } = paper;
  const points = sum(questions.map((question) => question.points ?? 0));
  const facts = [
    paper.courseName,
    paper.varies && t("version", { number }),
    points > 0 && t("points", { points }),
    points > 0 && passPercent !== undefined && t("passMark", { percent: passPercent }),
    seconds !== undefined && duration(seconds * 1000),
  ];
  return (
    <article className="card max-w-3xl space-y-4 p-5 sm:p-8 print:max-w-none print:rounded-none print:border-0 print:p-0 print:shadow-none">
      <div>
        <h2 className="text-2xl font-semibold tracking-tight">{isKey ? t("keyOf", { name }) : name}</h2>
        <p className="text-sm text-muted">{facts.filter(Boolean).join(" · ")}</p>
      </div>
      {!isKey && (
        <div className="grid grid-cols-[2fr_1fr] gap-6 pt-3 text-sm">
          <p className="border-b border-edge pb-1">{t("name")}</p>
          <p className="border-b border-edge pb-1">{t("date")}</p>
        </div>
      )}
      {!isKey && instructions && <RichText html={instructions} />}
      <ol className={isKey ? "divide-y divide-line" : undefined}>
        {questions.map((question, at) => (
          <Question key={question.itemId} question={question} number={at + 1} isKey={isKey} />
        ))}
      </ol>
    </article>
  );
}
