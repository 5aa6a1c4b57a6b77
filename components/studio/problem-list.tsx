import { useState } from "react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import type { SendFailure } from "@/components/ui/send-json";
import { count } from "@/components/ui/words";

const SHOWN_AT_A_TIME = 100;

export function ProblemList({ fileName, failure: { message, problems } }: { fileName: string; failure: SendFailure }) {
  const [shown, setShown] = useState(SHOWN_AT_A_TIME);
  if (!problems) return <Notice tone="bad">{message}</Notice>;
  return (
    <div className="space-y-3">
      <Notice tone="bad">
        <strong>
          {fileName} has {count(problems.length, "problem")}.
        </strong>{" "}
        Nothing was changed. Mend the file and choose it again.
      </Notice>
      <ul aria-label="Problems" className="card divide-y divide-line text-sm">
        {problems.slice(0, shown).map(({ path, message }, at) => (
          <li key={at} className="grid gap-x-6 gap-y-0.5 px-4 py-3 sm:grid-cols-[18rem_minmax(0,1fr)]">
            <code className="min-w-0 text-muted">{path || "The file"}</code>
            <span className="min-w-0">{message}</span>
          </li>
        ))}
      </ul>
      {problems.length > shown && (
        <Button variant="secondary" onClick={() => setShown(shown + SHOWN_AT_A_TIME)}>
          Show more
        </Button>
      )}
    </div>
  );
}
