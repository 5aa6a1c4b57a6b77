import { useState } from "react";
import { Button } from "@/components/ui/button";
import { Choice } from "@/components/ui/choice";
import { Notice } from "@/components/ui/notice";
import { count } from "@/components/ui/words";
import type { CatalogReview } from "@/lib/services/catalogs/review-catalog";
import { ContentNotice } from "./content-notice";
import { ProblemList } from "./problem-list";
import { describeSize } from "./words";

interface Props {
  review: CatalogReview;
  error?: string;
  isPublishing: boolean;
  onPublish: (isPublic: boolean) => void;
  onCancel: () => void;
}

export function ReviewCard({ review, error, isPublishing, onPublish, onCancel }: Props) {
  const { replaces, warnings } = review;
  const [isPublic, setPublic] = useState(replaces?.isPublic ?? false);
  return (
    <section className="card space-y-4 p-5 sm:p-6">
      <div role="status">
        <p className={`text-sm font-semibold ${warnings.length > 0 ? "text-warn" : "text-good"}`}>
          {warnings.length > 0
            ? `It can be published, but check ${count(warnings.length, "text")}`
            : "No problems found"}
        </p>
        <h2 className="text-xl font-semibold tracking-tight">{review.name || review.catalogId}</h2>
        <p className="text-muted">{describeSize(review)}</p>
      </div>
      {warnings.length > 0 && <ProblemList label="Warnings" problems={warnings} />}
      {replaces && (
        <Notice>
          This replaces version {replaces.version} of “{replaces.name}”: {count(replaces.changes.added, "item")} added,{" "}
          {replaces.changes.changed} changed and {replaces.changes.removed} removed. Learners keep their history.
        </Notice>
      )}
      <ContentNotice withoutContent={review.withoutContent} />
      <fieldset>
        <legend className="mb-1 text-sm font-medium">Who can take it</legend>
        <Choice type="radio" name="audience" checked={!isPublic} onChange={() => setPublic(false)}>
          Members of this workspace
        </Choice>
        <Choice type="radio" name="audience" checked={isPublic} onChange={() => setPublic(true)}>
          Anyone, including guests
        </Choice>
      </fieldset>
      {error && <Notice tone="bad">{error}</Notice>}
      <div className="flex gap-2">
        <Button disabled={isPublishing} onClick={() => onPublish(isPublic)}>
          {isPublishing ? "Publishing…" : "Publish"}
        </Button>
        <Button variant="quiet" disabled={isPublishing} onClick={onCancel}>
          Cancel
        </Button>
      </div>
    </section>
  );
}
