import { useTranslations } from "#translations";
import { RichText } from "@/components/player/rich-text";
import { Badge } from "@/components/ui/badge";
import { Form, Submit } from "@/components/ui/form";
import { ButtonLink } from "@/components/ui/link";
import { paths } from "@/lib/paths";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { QuestionResult } from "@/lib/services/reports/question-results";
import type { TestAddress } from "@/lib/services/testing/find-test";
import { GivenWords, RightAnswers } from "./answer-words";

interface Props {
  address: TestAddress;
  question: QuestionResult;
  /** Absent for someone who may not change the test. */
  actions?: { accept: FormAction; drop: FormAction };
}

const ANSWERS_IN_VIEW = 5;

const colours = { right: "bg-good", partly: "bg-warn", wrong: "bg-bad", blank: "bg-edge", unmarked: "bg-accent" };

function Tally({ question }: Pick<Props, "question">) {
  const t = useTranslations("testResults.questions");
  const { asked, meanScore, isRating } = question;
  if (asked === 0) return <p className="text-muted">{t("notAsked")}</p>;
  if (isRating)
    return <p className="text-muted">{t("ratings", { count: asked - question.blank, share: meanScore ?? 0 })}</p>;
  const parts = (Object.keys(colours) as (keyof typeof colours)[]).filter((part) => question[part] > 0);
  return (
    <div className="space-y-1.5">
      <div aria-hidden className="flex h-2.5 gap-0.5 overflow-hidden rounded-full">
        {parts.map((part) => (
          <div key={part} className={colours[part]} style={{ flexGrow: question[part] }} />
        ))}
      </div>
      <ul className="flex flex-wrap gap-x-4 gap-y-1">
        {parts.map((part) => (
          <li key={part} className="flex items-center gap-1.5">
            <span className={`size-2.5 rounded-full ${colours[part]}`} />
            {t(`tally.${part}`, { count: question[part], asked })}
          </li>
        ))}
      </ul>
    </div>
  );
}

function WrongAnswers({
  address,
  answers,
  actions,
}: Omit<Props, "question"> & { answers: QuestionResult["wrongAnswers"] }) {
  const t = useTranslations("testResults.questions");
  return (
    <ul className="divide-y divide-line">
      {answers.map(({ id, html, text, count, keyMark, isAccepted, isToEarlierWords }) => (
        <li key={id} className="flex min-h-11 flex-wrap items-center gap-x-3 gap-y-1 py-1.5">
          <span className="w-10 shrink-0 font-semibold tabular-nums">{t("times", { count })}</span>
          <div className="min-w-0 flex-1 basis-24">
            <GivenWords html={html} text={text} />
          </div>
          {isToEarlierWords && <Badge>{t("earlierWords")}</Badge>}
          {keyMark > 0 && !isAccepted && <Badge tone="warn">{t("partCredit", { share: keyMark })}</Badge>}
          {isAccepted && <Badge tone="good">{t("accepted")}</Badge>}
          {actions && (
            <Form action={actions.accept} values={{ ...address, answerId: id, undo: isAccepted ? "1" : undefined }}>
              <Submit variant="secondary" size="small">
                {t(isAccepted ? "unaccept" : "accept")}
                <span className="sr-only">{t("whichAnswer", { text })}</span>
              </Submit>
            </Form>
          )}
        </li>
      ))}
    </ul>
  );
}

export function QuestionResultCard({ address, question, actions }: Props) {
  const t = useTranslations("testResults.questions");
  const { itemId, number, prompt, points, isDropped, rightAnswers, wrongAnswers } = question;
  const inView = wrongAnswers.filter(({ isAccepted }, place) => place < ANSWERS_IN_VIEW || isAccepted);
  const rarer = wrongAnswers.filter((answer) => !inView.includes(answer));
  return (
    <section aria-label={t("number", { number })} className="card space-y-3 p-4 text-sm sm:p-5">
      <div className="flex flex-wrap items-center gap-2">
        <h2 className="font-semibold">{t("number", { number })}</h2>
        {isDropped && <Badge tone="warn">{t("dropped")}</Badge>}
        {points !== undefined && !isDropped && <span className="ml-auto text-muted">{t("points", { points })}</span>}
      </div>
      {prompt ? <RichText html={prompt} className="text-base" /> : <p>{question.name}</p>}
      <Tally question={question} />
      {rightAnswers.length > 0 && (
        <div>
          <h3 className="text-muted">{t("key")}</h3>
          <RightAnswers answers={rightAnswers} />
        </div>
      )}
      {question.hasVariables && <p className="text-muted">{t("hasVariables")}</p>}
      {inView.length > 0 && (
        <div>
          <h3 className="text-muted">{t("commonest")}</h3>
          <WrongAnswers address={address} answers={inView} actions={actions} />
          {rarer.length > 0 && (
            <details>
              <summary className="w-fit py-1 font-medium text-accent">{t("rarer", { count: rarer.length })}</summary>
              <WrongAnswers address={address} answers={rarer} actions={actions} />
            </details>
          )}
        </div>
      )}
      {actions && (
        <div className="flex flex-wrap items-start gap-2 border-t border-line pt-3">
          {points !== undefined && (
            <Form action={actions.drop} values={{ ...address, itemId, undo: isDropped ? "1" : undefined }}>
              <Submit variant="secondary" size="small">
                {t(isDropped ? "restore" : "drop")}
              </Submit>
            </Form>
          )}
          <ButtonLink href={paths.studioItem(address, itemId)} variant="quiet" size="small">
            {t("edit")}
          </ButtonLink>
        </div>
      )}
    </section>
  );
}
