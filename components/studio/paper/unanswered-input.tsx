"use client";

import { Answer } from "@/components/questions/inputs";
import type { AnswerView } from "@/lib/services/questions/screens";

/** The player's own input, for a picture or a line that is marked with a pen. */
export function UnansweredInput({ view, promptId }: { view: AnswerView; promptId: string }) {
  return (
    <div inert>
      <Answer view={view} promptId={promptId} onChange={() => undefined} />
    </div>
  );
}
