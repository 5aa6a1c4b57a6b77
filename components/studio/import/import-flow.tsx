"use client";

import clsx from "clsx";
import { useRouter } from "next/navigation";
import { useState } from "react";
import { useTranslations } from "#translations";
import { paths } from "@/lib/paths";
import type { ImportOptions } from "@/lib/services/imports/plan-import";
import { ProgressNotice } from "../jobs/progress-notice";
import { DropZone } from "./drop-zone";
import { PasteBox } from "./paste-box";
import { Refusal } from "./refusal";
import { ReviewPanel, type Review } from "./review-panel";
import { useImport, type Failure, type HeldFile } from "./use-import";

/** A file or a pasted text is reviewed first, and nothing is saved until the author publishes it. */
export function ImportFlow({
  workspaceId,
  into,
}: {
  workspaceId: string;
  into?: Pick<ImportOptions, "course" | "name">;
}) {
  const t = useTranslations("import");
  const router = useRouter();
  const { progress, hold, send, cancel } = useImport(workspaceId);
  const [review, setReview] = useState<Review>();
  const [refusal, setRefusal] = useState<{ file: Pick<HeldFile, "name" | "isPasted">; failure: Failure }>();
  const [pasted, setPasted] = useState("");
  const [isTyping, setTyping] = useState(false);
  const [isPublished, setPublished] = useState(false);

  async function read(file: HeldFile, options: ImportOptions) {
    const ending = await send(file, options);
    if (!ending) return;
    setRefusal("failure" in ending ? { file, ...ending } : undefined);
    if ("failure" in ending) {
      if (file !== review?.file) setReview(undefined);
    } else if (!ending.report.course?.version) setReview({ file, options, ...ending });
    else {
      setPublished(true);
      router.push(`${paths.studioCourse({ workspaceId, catalogId: ending.report.course.catalogId })}?published=1`);
      router.refresh();
    }
  }

  function clear() {
    cancel();
    setReview(undefined);
    setRefusal(undefined);
    setPasted("");
    setTyping(false);
  }

  async function choose(chosen: File) {
    clear();
    const file = await hold(chosen);
    if ("bytes" in file) await read(file, { ...into });
    else setRefusal({ file: chosen, failure: file });
  }

  function type(text: string) {
    if (!text.trim()) clear();
    else cancel();
    setPasted(text);
    setTyping(text.trim() !== "");
  }

  function preview(text: string) {
    setTyping(false);
    const file = { name: t("paste.file_name"), bytes: new TextEncoder().encode(text).buffer, isPasted: true };
    void read(file, review?.file.isPasted ? review.options : { ...into });
  }

  const isPasting = pasted.trim() !== "";
  const showsFile = review !== undefined && !review.file.isPasted;
  return (
    <div
      data-wide={isPasting || undefined}
      className={clsx("grid items-start gap-6", isPasting && "xl:grid-cols-[minmax(0,2fr)_minmax(0,3fr)]")}
    >
      <div className={clsx("min-w-0 space-y-6", isPasting && "xl:sticky xl:top-4")}>
        <DropZone isSmall={showsFile || isPasting} isDisabled={isPublished} onFile={(file) => void choose(file)} />
        {!showsFile && <PasteBox text={pasted} isDisabled={isPublished} onChange={type} onPause={preview} />}
      </div>
      <div className="min-w-0 space-y-6">
        {progress && !(isPasting && review) && (
          <div className="sticky top-2 z-10">
            <ProgressNotice {...progress} cancel={cancel} />
          </div>
        )}
        {refusal && <Refusal {...refusal} />}
        {review && (
          <ReviewPanel
            workspaceId={workspaceId}
            review={review}
            isTargetFixed={into !== undefined}
            isBusy={progress !== undefined || isTyping || isPublished}
            onChange={(changes) => void read(review.file, { ...review.options, ...changes })}
            onCancel={clear}
          />
        )}
      </div>
    </div>
  );
}
