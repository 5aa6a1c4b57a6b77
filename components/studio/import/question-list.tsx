import { useEffect, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Section } from "@/components/ui/page";
import { sendJson } from "@/components/ui/send-json";
import { capitalised } from "@/components/ui/words";
import type { ImportReport } from "@/lib/services/imports/import-questions";
import type { ReviewPage, ReviewQuery } from "@/lib/services/imports/read-review";
import { QuestionCard } from "./question-card";

/** Every question of a review with its key, a page at a time. */
export function QuestionList({
  url,
  course: { changes, replaces },
  hasWarnings,
}: {
  url: string;
  course: NonNullable<ImportReport["course"]>;
  hasWarnings: boolean;
}) {
  const [query, setQuery] = useState<ReviewQuery>({
    show: replaces && changes.changed > 0 ? "changed" : "all",
    page: 1,
  });
  const [shown, setShown] = useState<ReviewPage | { error: string }>();
  const top = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const asking = new AbortController();
    void sendJson<ReviewPage>(url, JSON.stringify(query), asking.signal).then(
      (sent) => asking.signal.aborted || setShown("reply" in sent ? sent.reply : { error: sent.failure.message }),
    );
    return () => asking.abort();
  }, [url, query]);

  function turn(by: number) {
    setQuery({ ...query, page: query.page + by });
    top.current?.focus({ preventScroll: true });
    top.current?.scrollIntoView();
  }
  const filter = (replaces || hasWarnings) && (
    <select
      aria-label="Show"
      className="control"
      value={query.show}
      onChange={({ target }) => setQuery({ show: target.value as ReviewQuery["show"], page: 1 })}
    >
      <option value="all">All</option>
      {hasWarnings && <option value="warnings">With warnings</option>}
      {Object.entries(replaces ? changes : {}).map(([change, amount]) => (
        <option key={change} value={change}>
          {capitalised(change)} ({amount})
        </option>
      ))}
    </select>
  );
  return (
    <div ref={top} tabIndex={-1} className="outline-none">
      <Section title="Questions" note="A tick marks a right answer." actions={filter}>
        {!shown ? (
          <Notice>Loading the questions…</Notice>
        ) : "error" in shown ? (
          <Notice tone="bad">{shown.error}</Notice>
        ) : shown.items.length === 0 ? (
          <Notice>There are none of this kind.</Notice>
        ) : (
          <>
            <ol aria-label="Questions" className="card divide-y divide-line">
              {shown.items.map((item) => (
                <QuestionCard key={item.id} item={item} isUpdate={replaces !== undefined} />
              ))}
            </ol>
            {shown.pages > 1 && (
              <nav aria-label="Pages" className="flex items-center justify-end gap-3 text-sm text-muted">
                Page {query.page} of {shown.pages}
                <Button variant="secondary" size="small" disabled={query.page === 1} onClick={() => turn(-1)}>
                  Previous
                </Button>
                <Button variant="secondary" size="small" disabled={query.page >= shown.pages} onClick={() => turn(1)}>
                  Next
                </Button>
              </nav>
            )}
          </>
        )}
      </Section>
    </div>
  );
}
