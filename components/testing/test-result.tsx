import { StartButton } from "@/components/learn/start-button";
import { AnswerReview } from "@/components/player/answer-review";
import { useArrivalFocus } from "@/components/player/use-arrival-focus";
import { ButtonLink } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { Section } from "@/components/ui/page";
import { count } from "@/components/ui/words";
import { paths } from "@/lib/paths";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { ResultScreen } from "@/lib/services/testing/screens";
import type { AttemptView } from "@/lib/services/testing/take-attempt";
import { ScoreReport } from "./score-report";
import { whyItEnded } from "./words";

export function TestResult({
  test,
  result,
  startSession,
}: {
  test: AttemptView["test"];
  result: ResultScreen;
  startSession: FormAction;
}) {
  const heading = useArrivalFocus();
  const { report, answers, answersForLessons, isIncomplete, unmarked } = result;
  const informsLearning = answersForLessons > 0;
  return (
    <div className="mx-auto w-full max-w-2xl space-y-8 px-4 py-6 sm:py-10">
      <div className="space-y-3">
        <h2 ref={heading} tabIndex={-1} className="text-2xl font-semibold tracking-tight outline-none">
          {test.name} {isIncomplete ? "incomplete" : "complete"}
        </h2>
        <p className="text-muted">
          It ended after {count(result.items, "question")}, because {whyItEnded(result.stopped)}.{" "}
          {!report && "Your answers have been saved. "}
          {informsLearning &&
            `Your lessons will start from what ${answersForLessons < result.items ? `${answersForLessons} of your answers showed` : "it has shown"}.`}
        </p>
        <div className="flex flex-wrap gap-3">
          {informsLearning && (
            <StartButton start={startSession} course={test} mode="learn">
              Start learning
            </StartButton>
          )}
          <ButtonLink
            href={test.isPreview ? paths.studioTest(test) : "/learn"}
            variant={informsLearning ? "secondary" : "primary"}
          >
            {test.isPreview ? "Back to the studio" : "Go to your courses"}
          </ButtonLink>
        </div>
      </div>
      {unmarked > 0 && (
        <Notice>
          You have {count(unmarked, "written answer")} still to be marked.{report && " Your result may change."}
        </Notice>
      )}
      {report && <ScoreReport report={report} />}
      {answers.length > 0 && (
        <Section title="Your answers">
          <AnswerReview answers={answers} />
        </Section>
      )}
    </div>
  );
}
