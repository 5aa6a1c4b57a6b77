import { Notice } from "@/components/ui/notice";
import { count } from "@/components/ui/words";
import type { DraftReview } from "@/lib/services/testing/edit-tests";
import { ProblemList } from "../problem-list";

/** Whether the draft can run on its items, and if not, why. */
export function Verdict({ review: { problems, facts } }: { review: DraftReview }) {
  if (problems.length > 0) {
    return (
      <>
        <Notice tone="warn">This test cannot run yet.</Notice>
        <ProblemList label="Problems" problems={problems} />
      </>
    );
  }
  if (!facts) return <Notice tone="neutral">Checking the design…</Notice>;
  return (
    <>
      <Notice tone="good">
        Ready to run: up to {facts.longest} of {count(facts.items, "item")}.
      </Notice>
      {facts.inLessons > 0 && (
        <Notice tone="neutral">
          Lessons also use {facts.inLessons} of these items, and show their answers. For an exam, mark its items{" "}
          <code>test_only</code> in the catalog.
        </Notice>
      )}
      {facts.withoutContent > 0 && (
        <Notice tone="warn">
          Learners cannot take it in the player: {count(facts.withoutContent, "item")} with no content to show.
        </Notice>
      )}
    </>
  );
}
