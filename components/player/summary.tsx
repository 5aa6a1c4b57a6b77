import { useFormatter, useTranslations } from "#translations";
import { ProgressRing } from "@/components/charts/progress-ring";
import { GuestNotice } from "@/components/learn/guest-notice";
import { StartButton } from "@/components/learn/start-button";
import { TopicList } from "@/components/learn/topic-list";
import { ButtonLink } from "@/components/ui/link";
import { Section } from "@/components/ui/page";
import { sentences } from "@/components/ui/sentences";
import { usePercent } from "@/components/ui/use-percent";
import { paths } from "@/lib/paths";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { PlayerSession, SummaryScreen } from "@/lib/services/learning/player/screens";
import { AnswerReview } from "./answer-review";
import { useArrivalFocus } from "./use-arrival-focus";
import { isUnmarked } from "./verdict";

interface Props {
  session: PlayerSession;
  summary: SummaryScreen;
  start: FormAction;
  isGuest: boolean;
}

function WhatNext({ session: { mode }, summary: { nextTopic, progressAtEnd } }: Pick<Props, "session" | "summary">) {
  const t = useTranslations("player.summary");
  if (nextTopic === undefined && progressAtEnd < 1) return t("courseChanged");
  if (nextTopic === undefined) return t("allMastered");
  return mode === "assess" ? t("startAt", { topic: nextTopic }) : t("upNext", { topic: nextTopic });
}

export function Summary({ session, summary, start, isGuest }: Props) {
  const t = useTranslations("player.summary");
  const format = useFormatter();
  const percent = usePercent();
  const { answers, progressAtStart, progressAtEnd, newlyMastered, topics, nextTopic } = summary;
  const heading = useArrivalFocus();
  const marked = answers.filter(({ feedback }) => !isUnmarked(feedback)).length;
  const right = answers.filter(({ feedback }) => feedback.mark === 1).length;
  const hasGrown = percent(progressAtEnd) !== percent(progressAtStart) && progressAtEnd > progressAtStart;

  return (
    <div className="mx-auto w-full max-w-2xl space-y-8 px-4 py-6 sm:py-10">
      <div className="card space-y-5 p-5 sm:p-8">
        <div className="flex items-center gap-5">
          <ProgressRing value={progressAtEnd} label={t("progress")} />
          <div className="min-w-0 space-y-1">
            <h2 ref={heading} tabIndex={-1} className="text-2xl font-semibold tracking-tight outline-none">
              {t("heading", { mode: session.mode })}
            </h2>
            <p className="text-muted">
              {sentences(
                marked > 0 && t("correct", { right, marked }),
                marked < answers.length && t("unmarked", { count: answers.length - marked }),
                hasGrown
                  ? t("progressRose", { before: percent(progressAtStart), now: percent(progressAtEnd) })
                  : t("progressIs", { now: percent(progressAtEnd) }),
              )}
            </p>
          </div>
        </div>
        {newlyMastered.length > 0 && (
          <p className="font-medium text-good">
            {t("newlyMastered", { topics: format.list(newlyMastered, { type: "unit", style: "short" }) })}
          </p>
        )}
        <p>
          <WhatNext session={session} summary={summary} />
          {session.mode === "assess" && <span className="text-muted"> {t("missesAreNormal")}</span>}
        </p>
        <div className="flex flex-wrap gap-3">
          {nextTopic !== undefined && (
            <StartButton start={start} course={session.course} mode="learn" size="large">
              {session.mode === "assess" ? t("startLearning") : t("keepLearning")}
            </StartButton>
          )}
          <ButtonLink
            href={paths.course(session.course)}
            size="large"
            variant={nextTopic === undefined ? "primary" : "secondary"}
          >
            {t("back")}
          </ButtonLink>
        </div>
      </div>
      {isGuest && <GuestNotice returnTo={paths.course(session.course)} />}
      {topics.length > 0 && (
        <Section title={t("topics")}>
          <TopicList topics={topics} />
        </Section>
      )}
      {answers.length > 0 && (
        <Section title={t("answers")}>
          <AnswerReview answers={answers} />
        </Section>
      )}
    </div>
  );
}
