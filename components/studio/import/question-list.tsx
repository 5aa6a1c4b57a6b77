import { useEffect, useRef, useState } from "react";
import { useTranslations } from "#translations";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Section } from "@/components/ui/page";
import { sendJson } from "@/components/ui/send-json";
import type { ImportReport } from "@/lib/services/imports/import-questions";
import type { ReviewPage, ReviewQuery } from "@/lib/services/imports/read-review";
import { QuestionCard } from "./question-card";

const CHANGES = ["added", "changed", "unchanged", "removed"] as const;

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
  const t = useTranslations("import");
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
      aria-label={t("list.show")}
      className="control"
      value={query.show}
      onChange={({ target }) => setQuery({ show: target.value as ReviewQuery["show"], page: 1 })}
    >
      <option value="all">{t("list.all")}</option>
      {hasWarnings && <option value="warnings">{t("list.with_warnings")}</option>}
      {(replaces ? CHANGES : []).map((change) => (
        <option key={change} value={change}>
          {t(`list.changes.${change}`)} ({changes[change]})
        </option>
      ))}
    </select>
  );
  return (
    <div ref={top} tabIndex={-1} className="outline-none">
      <Section title={t("list.title")} note={t("list.note")} actions={filter}>
        {!shown ? (
          <Notice>{t("list.loading")}</Notice>
        ) : "error" in shown ? (
          <Notice tone="bad">{shown.error}</Notice>
        ) : shown.items.length === 0 && query.page === 1 ? (
          <Notice>{t("list.none")}</Notice>
        ) : (
          <>
            <ol aria-label={t("list.title")} className="card divide-y divide-line">
              {shown.items.map((item) => (
                <QuestionCard key={item.id} item={item} isUpdate={replaces !== undefined} />
              ))}
            </ol>
            {(shown.pages > 1 || query.page > 1) && (
              <nav aria-label={t("list.pages")} className="flex items-center justify-end gap-3 text-sm text-muted">
                {t("list.page", { page: query.page, pages: shown.pages })}
                <Button variant="secondary" size="small" disabled={query.page === 1} onClick={() => turn(-1)}>
                  {t("list.previous")}
                </Button>
                <Button variant="secondary" size="small" disabled={query.page >= shown.pages} onClick={() => turn(1)}>
                  {t("list.next")}
                </Button>
              </nav>
            )}
          </>
        )}
      </Section>
    </div>
  );
}
