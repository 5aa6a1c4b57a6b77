import { ProgressRing } from "@/components/charts/progress-ring";
import { GuestNotice } from "@/components/learn/guest-notice";
import { StartButton } from "@/components/learn/start-button";
import { TopicList } from "@/components/learn/topic-list";
import { modeNames } from "@/components/learn/words";
import { ButtonLink } from "@/components/ui/link";
import { Section } from "@/components/ui/page";
import { percent } from "@/components/ui/words";
import { paths } from "@/lib/paths";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { PlayerSession, SummaryScreen } from "@/lib/services/questions/screens";
import { AnswerReview } from "./answer-review";
import { useArrivalFocus } from "./use-arrival-focus";
import { isUnmarked } from "./verdict";

interface Props {
  session: PlayerSession;
  summary: SummaryScreen;
  start: FormAction;
  isGuest: boolean;
}

function whatNext({ mode }: PlayerSession, { nextTopic, progressAtEnd }: SummaryScreen): string {
  if (nextTopic === undefined && progressAtEnd < 1)
    return "The course has changed, and has nothing more for you just now.";
  if (nextTopic === undefined) return "You have mastered the whole course. Review now and then to keep it.";
  return mode === "assess" ? `Your lessons will start at: ${nextTopic}.` : `Up next: ${nextTopic}.`;
}

export function Summary({ session, summary, start, isGuest }: Props) {
  const { answers, progressAtStart, progressAtEnd, newlyMastered, topics, nextTopic } = summary;
  const heading = useArrivalFocus();
  const marked = answers.filter(({ feedback }) => !isUnmarked(feedback)).length;
  const right = answers.filter(({ feedback }) => feedback.mark === 1).length;
  const hasGrown = percent(progressAtEnd) !== percent(progressAtStart) && progressAtEnd > progressAtStart;

  return (
    <div className="mx-auto w-full max-w-2xl space-y-8 px-4 py-6 sm:py-10">
      <div className="card space-y-5 p-5 sm:p-8">
        <div className="flex items-center gap-5">
          <ProgressRing value={progressAtEnd} label="Course progress" />
          <div className="min-w-0 space-y-1">
            <h2 ref={heading} tabIndex={-1} className="text-2xl font-semibold tracking-tight outline-none">
              {modeNames[session.mode]} complete
            </h2>
            <p className="text-muted">
              {marked > 0 && `${right} of ${marked} correct. `}
              {marked < answers.length && `${answers.length - marked} saved for marking. `}
              Course progress {hasGrown ? `rose from ${percent(progressAtStart)} to` : "is"} {percent(progressAtEnd)}.
            </p>
          </div>
        </div>
        {newlyMastered.length > 0 && (
          <p className="font-medium text-good">Newly mastered: {newlyMastered.join(", ")}.</p>
        )}
        <p>
          {whatNext(session, summary)}
          {session.mode === "assess" && (
            <span className="text-muted">
              {" "}
              The test looks for your limit, so nearly everyone misses some questions.
            </span>
          )}
        </p>
        <div className="flex flex-wrap gap-3">
          {nextTopic !== undefined && (
            <StartButton start={start} course={session.course} mode="learn" size="large">
              {session.mode === "assess" ? "Start learning" : "Keep learning"}
            </StartButton>
          )}
          <ButtonLink
            href={paths.course(session.course)}
            size="large"
            variant={nextTopic === undefined ? "primary" : "secondary"}
          >
            Back to the course
          </ButtonLink>
        </div>
      </div>
      {isGuest && <GuestNotice returnTo={paths.course(session.course)} />}
      {topics.length > 0 && (
        <Section title="Where you stand">
          <TopicList topics={topics} />
        </Section>
      )}
      {answers.length > 0 && (
        <Section title="Your answers">
          <AnswerReview answers={answers} />
        </Section>
      )}
    </div>
  );
}
