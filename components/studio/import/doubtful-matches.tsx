import { useState } from "react";
import { useTranslations } from "#translations";
import { Button } from "@/components/ui/button";
import { Choice } from "@/components/ui/choice";
import type { MatchReport } from "@/lib/services/imports/describe-match";

type Choices = Record<string, "same" | "new">;

const SHOWN_AT_ONCE = 10;

function Gist({ label, gist: { text, key } }: { label: string; gist: MatchReport["inFile"] }) {
  const t = useTranslations("import");
  return (
    <div className="min-w-0 rounded-xl bg-sunken p-3 text-sm">
      <p className="text-xs font-semibold text-muted">{label}</p>
      <p className="break-words">{text}</p>
      {key && <p className="break-words text-muted">{t("matches.key", { key })}</p>}
    </div>
  );
}

/** Questions that are like an item of the course, but not surely that item. */
export function DoubtfulMatches({
  matches,
  isBusy,
  onChoose,
}: {
  matches: readonly MatchReport[];
  isBusy: boolean;
  onChoose: (choices: Choices) => void;
}) {
  const t = useTranslations("import");
  const [shown, setShown] = useState(SHOWN_AT_ONCE);
  return (
    <section className="card space-y-4 p-5 sm:p-6">
      <div>
        <h2 className="text-lg font-semibold tracking-tight">{t("matches.title", { count: matches.length })}</h2>
        <p className="text-sm text-muted">{t("matches.note")}</p>
      </div>
      {matches.slice(0, shown).map(({ id, where, isSame, inFile, inCourse }) => (
        <fieldset key={id} disabled={isBusy} className="min-w-0 space-y-2">
          <legend className="sr-only">{inFile.text}</legend>
          <div className="grid gap-2 sm:grid-cols-2">
            <Gist label={t("matches.in_file", { where })} gist={inFile} />
            <Gist label={t("matches.in_course")} gist={inCourse} />
          </div>
          <div className="flex flex-wrap gap-x-6">
            <Choice type="radio" name={`match-${id}`} checked={isSame} onChange={() => onChoose({ [id]: "same" })}>
              {t("matches.same")}
            </Choice>
            <Choice type="radio" name={`match-${id}`} checked={!isSame} onChange={() => onChoose({ [id]: "new" })}>
              {t("matches.new")}
            </Choice>
          </div>
        </fieldset>
      ))}
      {matches.length > shown && (
        <Button variant="secondary" size="small" onClick={() => setShown(shown + 5 * SHOWN_AT_ONCE)}>
          {t("matches.more", { count: matches.length - shown })}
        </Button>
      )}
    </section>
  );
}
