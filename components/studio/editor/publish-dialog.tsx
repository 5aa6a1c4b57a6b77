import { useMemo, useState } from "react";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { ButtonLink } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { sendJson, type SendFailure } from "@/components/ui/send-json";
import { assemble } from "@/lib/catalog/parts/assemble";
import { listChanges, nameOf } from "@/lib/catalog/parts/changes";
import { partsOf } from "@/lib/catalog/parts/parts";
import { paths } from "@/lib/paths";
import { ChangeList, ChangeSummary } from "../change-list";
import { ProblemList } from "../problem-list";
import { openPart } from "./commands";
import { useEditing } from "./editing";
import { TextField } from "./fields/inputs";
import { describe } from "./words";

const LISTED = 50;

function Obstacles({ keys, onClose }: { keys: string[]; onClose: () => void }) {
  const editing = useEditing();
  function open(key: string) {
    onClose();
    openPart(editing, key);
  }
  return (
    <ul aria-label="To finish" className="card divide-y divide-line text-sm">
      {keys.slice(0, LISTED).map((key) => (
        <li key={key} className="px-4 py-2.5">
          <button
            type="button"
            data-autofocus
            onClick={() => open(key)}
            className="link block min-h-6 max-w-full truncate"
          >
            {nameOf(key, editing.parts.get(key))}
          </button>
          <p className="text-muted">
            {editing.clashes.has(key)
              ? "Two edits collide: choose between them"
              : editing.problems.get(key)?.slice(0, 1).map(describe)}
          </p>
        </li>
      ))}
      {keys.length > LISTED && (
        <li className="px-4 py-2.5 text-muted">To see them all, show “Needs attention” in All items.</li>
      )}
    </ul>
  );
}

export function PublishDialog({ onClose }: { onClose: () => void }) {
  const { course, store, parts, published, problems, clashes } = useEditing();
  const [note, setNote] = useState("");
  const [status, setStatus] = useState<{ isBusy?: boolean; failure?: SendFailure; version?: number }>({});
  const changes = useMemo(() => listChanges(published, partsOf(assemble(parts, published))), [parts, published]);
  const obstacles = [...new Set([...clashes.keys(), ...problems.keys()])];

  async function publish() {
    if (status.isBusy) return;
    setStatus({ isBusy: true });
    if (!(await store.sync())) {
      setStatus({ failure: store.view.failure });
      return;
    }
    if (listChanges(parts, store.view.draft?.parts ?? parts).length > 0) {
      setStatus({
        failure: { status: 409, message: "Someone has just changed the course. Look again, then publish." },
      });
      return;
    }
    const request = JSON.stringify({ revision: store.view.draft?.revision, note });
    const sent = await sendJson<{ version: number }>(paths.draftApi(course, "publish"), request);
    setStatus("reply" in sent ? sent.reply : sent);
    await store.sync();
  }

  if (status.version) {
    return (
      <Dialog key="done" title={`Version ${status.version} is published`} onClose={onClose}>
        <p className="text-sm text-muted">Learners get it from their next question on.</p>
        <div className="flex flex-wrap gap-2">
          <Button data-autofocus onClick={onClose}>
            Go on editing
          </Button>
          <ButtonLink variant="secondary" href={paths.course({ ...course, isPreview: true })}>
            Preview as a learner
          </ButtonLink>
          <ButtonLink variant="secondary" href={paths.studioCourse(course, "settings")}>
            Share
          </ButtonLink>
        </div>
      </Dialog>
    );
  }
  if (obstacles.length > 0)
    return (
      <Dialog key="obstacles" title="Finish these before publishing" onClose={onClose}>
        <Obstacles keys={obstacles} onClose={onClose} />
      </Dialog>
    );
  const { failure, isBusy } = status;
  return (
    <Dialog title="Publish the draft" onClose={onClose}>
      {changes.length === 0 && !isBusy ? (
        <p className="text-sm text-muted">The draft is the same as the published course.</p>
      ) : (
        <form
          className="space-y-4"
          onSubmit={(event) => {
            event.preventDefault();
            void publish();
          }}
        >
          <p className="text-sm text-muted">
            <ChangeSummary changes={changes} />
            {changes.length > LISTED && `. The first ${LISTED}`}:
          </p>
          <div role="region" aria-label="What changes" tabIndex={0} className="max-h-[32vh] overflow-y-auto">
            <ChangeList changes={changes.slice(0, LISTED)} />
          </div>
          <TextField
            label="Note for the history"
            hint="Optional."
            data-autofocus
            maxLength={200}
            value={note}
            onChange={setNote}
          />
          {failure && (
            <Notice tone="bad">
              {failure.problems?.length
                ? "Nothing was published. Mend these, or undo what broke them. Tests are edited from the Overview."
                : failure.message}
            </Notice>
          )}
          {failure?.problems?.[0] && <ProblemList label="Problems" problems={failure.problems} />}
          <Button type="submit" aria-busy={isBusy}>
            {isBusy ? "Publishing…" : "Publish now"}
          </Button>
        </form>
      )}
    </Dialog>
  );
}
