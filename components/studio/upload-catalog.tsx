"use client";

import clsx from "clsx";
import { FileUp } from "lucide-react";
import { useRouter } from "next/navigation";
import { useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { sendJson, type SendFailure } from "@/components/ui/send-json";
import { count } from "@/components/ui/words";
import { paths } from "@/lib/paths";
import type { CatalogReview } from "@/lib/services/catalogs/review-catalog";
import { ProblemList } from "./problem-list";
import { ReviewCard } from "./review-card";

type Stage =
  | { kind: "empty" }
  | { kind: "checking"; name: string }
  | { kind: "refused"; name: string; failure: SendFailure }
  | { kind: "ready" | "publishing"; bytes: ArrayBuffer; review: CatalogReview; failure?: SendFailure };

function Refusal({ fileName, failure: { message, problems } }: { fileName: string; failure: SendFailure }) {
  if (!problems) return <Notice tone="bad">{message}</Notice>;
  return (
    <div className="space-y-3">
      <Notice tone="bad">
        <strong>
          {fileName} has {count(problems.length, "problem")}.
        </strong>{" "}
        Nothing was changed. Mend the file and choose it again.
      </Notice>
      <ProblemList label="Problems" problems={problems} />
    </div>
  );
}

/** A file is checked first, and nothing is saved until the author publishes it. */
export function UploadCatalog({ workspaceId }: { workspaceId: string }) {
  const router = useRouter();
  const [stage, setStage] = useState<Stage>({ kind: "empty" });
  const [isOver, setOver] = useState(false);
  const checking = useRef<AbortController>(undefined);
  const url = `/api/studio/${workspaceId}/catalogs`;

  function cancel() {
    checking.current?.abort();
    setStage({ kind: "empty" });
  }

  async function check(file: File) {
    cancel();
    const { signal } = (checking.current = new AbortController());
    const { name } = file;
    setStage({ kind: "checking", name });
    // Held in memory, so that what is published is what was checked even if the file changes meanwhile.
    const bytes = await file.arrayBuffer().catch(() => new ArrayBuffer(0));
    const sent = await sendJson<CatalogReview>(url, bytes, signal);
    if (signal.aborted) return;
    setStage(
      "failure" in sent
        ? { kind: "refused", name, failure: sent.failure }
        : { kind: "ready", bytes, review: sent.reply },
    );
  }

  async function publish(bytes: ArrayBuffer, review: CatalogReview, isPublic: boolean) {
    setStage({ kind: "publishing", bytes, review });
    const sent = await sendJson(`${url}?publish=${isPublic ? "public" : "members"}`, bytes);
    if ("failure" in sent) setStage({ kind: "ready", bytes, review, failure: sent.failure });
    else router.push(`${paths.studioCourse({ workspaceId, catalogId: review.catalogId })}?published=1`);
  }

  return (
    <div className="space-y-6">
      <label
        className={clsx(
          "relative flex flex-col items-center gap-1 rounded-2xl border-2 border-dashed px-6 py-10 text-center outline-offset-2 outline-accent has-focus-visible:outline-2",
          isOver ? "border-accent bg-accent-soft" : "border-edge bg-surface hover:border-accent",
        )}
      >
        <FileUp aria-hidden size={28} className="mb-1 text-accent" />
        <span className="font-semibold">Choose a catalog file</span>
        <span className="text-sm text-muted">or drop it here. JSON, up to 128 MB.</span>
        <input
          type="file"
          accept=".json,application/json"
          disabled={stage.kind === "publishing"}
          className="absolute inset-0 size-full cursor-pointer opacity-0"
          onDragEnter={() => setOver(true)}
          onDragLeave={() => setOver(false)}
          onDrop={() => setOver(false)}
          onChange={({ target }) => {
            if (target.files?.[0]) void check(target.files[0]);
            // So that choosing the same file again, once mended, counts as a change.
            target.value = "";
          }}
        />
      </label>
      {stage.kind === "checking" && (
        <Notice className="flex items-center justify-between gap-4">
          <span className="min-w-0">Checking {stage.name}…</span>
          <Button variant="secondary" size="small" onClick={cancel}>
            Cancel
          </Button>
        </Notice>
      )}
      {stage.kind === "refused" && <Refusal fileName={stage.name} failure={stage.failure} />}
      {"review" in stage && (
        <ReviewCard
          review={stage.review}
          error={stage.failure?.message}
          isPublishing={stage.kind === "publishing"}
          onPublish={(isPublic) => void publish(stage.bytes, stage.review, isPublic)}
          onCancel={cancel}
        />
      )}
    </div>
  );
}
