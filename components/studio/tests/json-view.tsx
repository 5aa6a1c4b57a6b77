import { useState } from "react";
import { useTranslations } from "#translations";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Fold } from "../fold";

/** The draft as JSON, for those who want it. */
export function JsonView({ draft, onReplace }: { draft: unknown; onReplace: (draft: unknown) => void }) {
  const t = useTranslations("quiz.design");
  const [edit, setEdit] = useState<{ text: string; error?: string }>();
  function apply(text: string) {
    try {
      onReplace(JSON.parse(text));
    } catch (error) {
      setEdit({ text, error: error instanceof Error ? error.message : t("notJson") });
    }
  }
  return (
    <Fold title={t("asJson")}>
      <div className="col-span-full grid gap-2">
        <textarea
          aria-label={t("jsonLabel")}
          rows={14}
          spellCheck={false}
          value={edit?.text ?? JSON.stringify(draft, null, 2)}
          onChange={({ target }) => setEdit({ text: target.value })}
          className="control w-full py-2 font-mono text-sm"
        />
        {edit?.error && <Notice tone="bad">{edit.error}</Notice>}
        <Button
          variant="secondary"
          className="justify-self-start"
          disabled={!edit}
          onClick={() => edit && apply(edit.text)}
        >
          {t("applyJson")}
        </Button>
      </div>
    </Fold>
  );
}
