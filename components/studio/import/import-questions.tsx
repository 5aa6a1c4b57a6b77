"use client";

import { useRouter } from "next/navigation";
import { useState } from "react";
import { Notice } from "@/components/ui/notice";
import { count } from "@/components/ui/words";
import { paths } from "@/lib/paths";
import type { ImportReport } from "@/lib/services/imports/import-questions";
import type { ImportOptions } from "@/lib/services/imports/plan-import";
import { ProgressNotice } from "../jobs/progress-notice";
import { ProblemList } from "../problem-list";
import { DropZone } from "./drop-zone";
import { Findings } from "./findings";
import { Mapping } from "./mapping";
import { PublishCard } from "./publish-card";
import { QuestionList } from "./question-list";
import { hold, useImport, type Failure, type HeldFile } from "./use-import";

interface Review {
  file: HeldFile;
  options: ImportOptions;
  report: ImportReport;
  jobId: string;
  /** Whether the author has changed how it is to be read, so that it is not yet what they would get. */
  isOutdated?: boolean;
}

function Refusal({ name, failure: { message, problems = [] } }: { name: string; failure: Failure }) {
  if (problems.length === 0) return <Notice tone="bad">{message}</Notice>;
  return (
    <div className="space-y-3">
      <Notice tone="bad">
        <strong>
          {name} has {count(problems.length, "problem")}.
        </strong>{" "}
        Nothing was changed. Mend the file and choose it again.
      </Notice>
      <ProblemList label="Problems" problems={problems} />
    </div>
  );
}

/** A file is reviewed first, and nothing is saved until the author publishes it. */
export function ImportQuestions({
  workspaceId,
  into,
}: {
  workspaceId: string;
  into?: Pick<ImportOptions, "course" | "name">;
}) {
  const router = useRouter();
  const { progress, send, cancel } = useImport(workspaceId);
  const [review, setReview] = useState<Review>();
  const [refusal, setRefusal] = useState<{ name: string; failure: Failure }>();
  const [isPublished, setPublished] = useState(false);

  async function read(file: HeldFile, options: ImportOptions) {
    setRefusal(undefined);
    const ending = await send(file, options);
    if (!ending) return;
    if ("failure" in ending) setRefusal({ name: file.name, ...ending });
    else if (!ending.report.course?.version) setReview({ file, options, ...ending });
    else {
      setPublished(true);
      router.push(`${paths.studioCourse({ workspaceId, catalogId: ending.report.course.catalogId })}?published=1`);
      router.refresh();
    }
  }

  async function choose(chosen: File) {
    setReview(undefined);
    const file = await hold(chosen);
    if ("bytes" in file) await read(file, { ...into });
    else setRefusal({ name: chosen.name, failure: file });
  }

  const isBusy = progress !== undefined || isPublished;
  const again = (changes: ImportOptions) => review && void read(review.file, { ...review.options, ...changes });
  return (
    <div className="space-y-6">
      <DropZone isSmall={review !== undefined} isDisabled={isPublished} onFile={(file) => void choose(file)} />
      {progress && (
        <div className="sticky top-2 z-10">
          <ProgressNotice {...progress} cancel={cancel} />
        </div>
      )}
      {refusal && <Refusal {...refusal} />}
      {review && (
        <div key={review.jobId} className="space-y-6">
          <Mapping
            {...review}
            isBusy={isBusy}
            onEdit={() => setReview({ ...review, isOutdated: true })}
            onChange={again}
          />
          {review.report.course && (
            <PublishCard
              {...review}
              course={review.report.course}
              isTargetFixed={into !== undefined}
              isBusy={isBusy}
              onChange={again}
              onCancel={() => setReview(undefined)}
            />
          )}
          <Findings report={review.report} />
          {review.report.course && (
            <QuestionList
              url={`/api/studio/${workspaceId}/imports/${review.jobId}`}
              course={review.report.course}
              hasWarnings={review.report.warnings.length > 0}
            />
          )}
        </div>
      )}
    </div>
  );
}
