import { useTranslations } from "#translations";
import { RichText } from "@/components/player/rich-text";
import { Badge } from "@/components/ui/badge";
import { Field, Form, Submit } from "@/components/ui/form";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { AttemptStep, ShownAttempt } from "@/lib/services/reports/attempt-reports";
import type { TestAddress } from "@/lib/services/testing/find-test";
import { GivenWords, RightAnswers } from "./answer-words";

function Outcome({ step: { outcome, score, isRating, override } }: { step: AttemptStep }) {
  const t = useTranslations("testResults.answer");
  if (outcome !== "answered" && !override) return <Badge>{t(outcome === "skipped" ? "skipped" : "outOfTime")}</Badge>;
  if (score === null) return <Badge>{t("notMarked")}</Badge>;
  if (isRating) return <Badge>{t("onScale", { share: score })}</Badge>;
  if (score === 1) return <Badge tone="good">{t("right")}</Badge>;
  return score === 0 ? (
    <Badge tone="bad">{t("wrong")}</Badge>
  ) : (
    <Badge tone="warn">{t("partly", { share: score })}</Badge>
  );
}

function OverrideForm({ step, values, save }: { step: AttemptStep; values: Record<string, string>; save: FormAction }) {
  const t = useTranslations("testResults.answer");
  const { itemId, revision, score, points, comment, override } = step;
  const outOf = points || 1;
  return (
    <details>
      <summary className="w-fit py-1 font-medium text-accent">{t(score === null ? "mark" : "change")}</summary>
      <Form
        action={save}
        values={{ ...values, itemId, revision: String(revision), outOf: String(outOf) }}
        fields={["points", "comment"]}
        success={t("saved")}
        className="space-y-3 pt-2"
      >
        <div key={`${score} ${comment}`} className="grid items-start gap-3 sm:grid-cols-[10rem_minmax(0,1fr)]">
          <Field
            name="points"
            label={t("pointsOutOf", { outOf })}
            inputMode="decimal"
            autoComplete="off"
            defaultValue={score === null ? "" : Number((score * outOf).toPrecision(12))}
          />
          <Field
            name="comment"
            label={t("comment")}
            hint={t("commentHint")}
            required={false}
            maxLength={5000}
            autoComplete="off"
            defaultValue={comment}
          />
        </div>
        <div className="flex flex-wrap gap-2">
          <Submit size="small">{t("save")}</Submit>
          {override?.isByHand && (
            <Submit size="small" variant="secondary" name="undo" value="1" formNoValidate>
              {t("undo")}
            </Submit>
          )}
        </div>
      </Form>
    </details>
  );
}

interface Props {
  address: TestAddress;
  attempt: ShownAttempt;
  override: FormAction;
}

export function AttemptAnswers({ address, attempt, override }: Props) {
  const t = useTranslations("testResults.answer");
  return (
    <ol aria-label={t("list")} className="card divide-y divide-line text-sm">
      {attempt.steps.map((step, at) => {
        const { prompt, chosen = [], rightAnswers = [] } = attempt.shown[at] ?? {};
        const { score, points, response } = step;
        return (
          <li key={step.itemId} className="space-y-2 p-4 sm:px-5">
            <div className="flex flex-wrap items-center gap-2">
              <h3 className="font-semibold">{t("number", { number: at + 1 })}</h3>
              <Outcome step={step} />
              {step.override && <Badge tone="accent">{t(step.override.isByHand ? "overridden" : "accepted")}</Badge>}
              {step.isSeed && <Badge>{t("unscored")}</Badge>}
              {points !== undefined && (
                <span className="ml-auto font-medium tabular-nums">
                  {points === 0 ? t("worthNothing") : t("earned", { earned: (score ?? 0) * points, points })}
                </span>
              )}
            </div>
            {prompt ? <RichText html={prompt} className="text-base" /> : <p>{step.name}</p>}
            <dl className="grid grid-cols-[auto_minmax(0,1fr)] items-baseline gap-x-4 gap-y-1 [&_dt]:text-muted">
              {step.outcome === "answered" && (
                <>
                  <dt>{t("given")}</dt>
                  <dd>{response === undefined ? t("scoreOnly") : <GivenWords html={chosen} text={response} />}</dd>
                </>
              )}
              {rightAnswers.length > 0 && (score !== 1 || step.override) && (
                <>
                  <dt>{t("key")}</dt>
                  <dd>
                    <RightAnswers answers={rightAnswers} />
                  </dd>
                </>
              )}
              {step.comment && (
                <>
                  <dt>{t("comment")}</dt>
                  <dd className="wrap-anywhere">{step.comment}</dd>
                </>
              )}
            </dl>
            {step.takesMark && (
              <OverrideForm step={step} values={{ ...address, attemptId: attempt.id }} save={override} />
            )}
          </li>
        );
      })}
    </ol>
  );
}
