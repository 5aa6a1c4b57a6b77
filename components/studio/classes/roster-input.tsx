import { FileUp } from "lucide-react";
import { useId, useState } from "react";
import { useFormatter, useTranslations } from "#translations";
import { Button, buttonClass } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import type { SendFailure } from "@/components/ui/send-json";
import { useFailureWords } from "@/components/ui/use-failure-words";
import { inMegabytes, limits } from "@/lib/formats/limits";
import type { RosterState } from "./use-roster";

function Failure({ failure, retry }: { failure: SendFailure; retry: () => void }) {
  const t = useTranslations("classes.roster");
  return (
    <Notice tone="bad" className="flex flex-wrap items-center justify-between gap-2">
      {useFailureWords(failure)}
      {(failure.networkFault || failure.status >= 500) && (
        <Button variant="secondary" size="small" onClick={retry}>
          {t("retry")}
        </Button>
      )}
    </Notice>
  );
}

/** Where names are pasted, or files chosen. `names` are those of the review, should the teacher want to mend them by hand. */
export function RosterInput({ roster, names }: { roster: RosterState; names: readonly string[] }) {
  const t = useTranslations("classes.roster");
  const format = useFormatter();
  const id = useId();
  const [isTooLarge, setTooLarge] = useState(false);
  const { source, setSource, failure } = roster;

  function choose(files: File[]) {
    const fits = files.reduce((sum, { size }) => sum + size, 0) <= limits.rosterBytes;
    setTooLarge(!fits);
    if (fits && files.length > 0) setSource({ files });
  }

  return (
    <div className="grid gap-2">
      {"text" in source ? (
        <>
          <label htmlFor={id} className="text-sm font-medium">
            {t("names")}
          </label>
          <textarea
            id={id}
            rows={9}
            value={source.text}
            placeholder={t("example")}
            spellCheck={false}
            aria-describedby={`${id}-hint`}
            onChange={({ target }) => setSource({ text: target.value })}
            onDrop={(event) => {
              if (event.dataTransfer.files.length === 0) return;
              event.preventDefault();
              choose([...event.dataTransfer.files]);
            }}
            className="control w-full py-2"
          />
          <p id={`${id}-hint`} className="text-sm text-muted">
            {t("hint")}
          </p>
        </>
      ) : (
        <div className="card flex flex-wrap items-center justify-between gap-2 px-4 py-3 text-sm">
          <p className="min-w-0 font-medium wrap-anywhere">{format.list(source.files.map(({ name }) => name))}</p>
          <Button variant="quiet" size="small" onClick={() => setSource({ text: names.join("\n") })}>
            {names.length > 0 ? t("editAsText") : t("pasteInstead")}
          </Button>
        </div>
      )}
      <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
        <label
          className={buttonClass({
            variant: "secondary",
            className: "relative outline-offset-2 outline-accent has-focus-visible:outline-2",
          })}
        >
          <FileUp aria-hidden size={16} />
          {t("chooseFile")}
          <input
            type="file"
            multiple
            className="absolute inset-0 size-full cursor-pointer opacity-0"
            onChange={({ target }) => {
              choose([...(target.files ?? [])]);
              // So that choosing the same file again, once mended, counts as a change.
              target.value = "";
            }}
          />
        </label>
        <p className="text-sm text-muted">{t("fileHint")}</p>
      </div>
      {isTooLarge && <Notice tone="bad">{t("tooLarge", { size: inMegabytes(limits.rosterBytes) })}</Notice>}
      {failure && <Failure failure={failure} retry={() => setSource({ ...source })} />}
    </div>
  );
}
