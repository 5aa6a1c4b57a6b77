import { useRouter } from "next/navigation";
import { useState } from "react";
import { useLocale, useTranslations } from "#translations";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { sendJson } from "@/components/ui/send-json";
import { useConfirm } from "@/components/ui/use-confirm";
import { DETAILS, detailsIn } from "@/lib/catalog/parts/parts";
import { paths } from "@/lib/paths";
import { Collisions } from "./collisions";
import { useEditing } from "./editing";
import { ListField, TextArea, TextField } from "./fields/inputs";
import { FormProblems } from "./fields/labelled";

const LANGUAGES =
  "ar bg bn ca cs da de de-CH el en es es-MX et fa fi fr he hi hr hu id it ja ko lt lv ms nb nl pl pt pt-BR ro ru sk sl sr sv sw th tr uk ur vi zh";

/** By their names in the reader's language. A catalog file may have named any other. */
function languagesIn(locale: string, current: string | undefined): { tag: string; name: string }[] {
  const names = new Intl.DisplayNames(locale, { type: "language" });
  const listed = LANGUAGES.split(" ").map((tag) => ({ tag, name: names.of(tag) ?? tag }));
  if (current && !listed.some(({ tag }) => tag === current)) listed.push({ tag: current, name: current });
  return listed.sort((a, b) => a.name.localeCompare(b.name, locale));
}

export function DetailsPane() {
  const { course, store, parts, problems, version } = useEditing();
  const t = useTranslations("editor");
  const locale = useLocale();
  const confirmer = useConfirm();
  const router = useRouter();
  const [outcome, setOutcome] = useState<{ tone: "good" | "bad"; words: string }>();
  const details = detailsIn(parts);
  const set = (fields: Partial<typeof details>) =>
    store.edit(new Map([[DETAILS, { ...details, ...fields }]]), { burst: DETAILS });
  const loss = version
    ? `every author's changes since version ${version}`
    : "this course, which has never been published";

  async function discard() {
    await store.sync();
    const sent = await sendJson<{ isDeleted: boolean }>(paths.draftApi(course, "discard"), "{}");
    if ("failure" in sent) setOutcome({ tone: "bad", words: sent.failure.message });
    else if (sent.reply.isDeleted) router.push(paths.studio(course.workspaceId));
    else if (await store.sync()) setOutcome({ tone: "good", words: "The draft is the published course again." });
  }

  return (
    <div className="max-w-2xl space-y-4 p-4">
      <h2 className="text-lg font-semibold tracking-tight">Course details</h2>
      <Collisions partKey={DETAILS} />
      <FormProblems value={problems.get(DETAILS) ?? []}>
        <TextField
          label="Name"
          path="display_name"
          value={details.display_name}
          onChange={(display_name) => set({ display_name })}
        />
        <TextArea
          isPlain
          label="Description"
          hint="Learners read it before they begin."
          rows={3}
          value={details.description}
          onChange={(text) => set({ description: text || undefined })}
        />
        <ListField
          label={t("language.label")}
          hint={t("language.hint")}
          value={details.language}
          onChange={(tag) => set({ language: tag || undefined })}
        >
          <option value="">{t("language.none")}</option>
          {languagesIn(locale, details.language).map(({ tag, name }) => (
            <option key={tag} value={tag}>
              {name}
            </option>
          ))}
        </ListField>
      </FormProblems>
      <div className="flex flex-wrap items-center justify-between gap-3 border-t border-line pt-4 text-sm">
        <p className="min-w-0 flex-1 basis-64 text-muted">Discarding the draft deletes {loss}.</p>
        <Button
          variant="danger"
          onClick={() => confirmer.ask(`Delete ${loss}? This cannot be undone.`, () => void discard())}
        >
          Discard the draft
        </Button>
      </div>
      {confirmer.dialog}
      {outcome && <Notice tone={outcome.tone}>{outcome.words}</Notice>}
    </div>
  );
}
