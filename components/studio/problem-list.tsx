import { useState } from "react";
import { useTranslations } from "#translations";
import { Button } from "@/components/ui/button";
import type { Problem } from "@/lib/errors";

const SHOWN_AT_A_TIME = 100;

export function ProblemList({ label, problems }: { label: string; problems: readonly Problem[] }) {
  const t = useTranslations("studioControls");
  const [shown, setShown] = useState(SHOWN_AT_A_TIME);
  return (
    <div className="space-y-3">
      <ul aria-label={label} className="card divide-y divide-line text-sm">
        {problems.slice(0, shown).map(({ path, message }, at) => (
          <li key={at} className="grid gap-x-6 gap-y-0.5 px-4 py-3 sm:grid-cols-[18rem_minmax(0,1fr)]">
            <code className="min-w-0 text-muted">{path || t("theWhole")}</code>
            <span className="min-w-0">{message}</span>
          </li>
        ))}
      </ul>
      {problems.length > shown && (
        <Button variant="secondary" onClick={() => setShown(shown + SHOWN_AT_A_TIME)}>
          {t("showMore")}
        </Button>
      )}
    </div>
  );
}
