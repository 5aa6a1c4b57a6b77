"use client";

import { X } from "lucide-react";
import { ProgressBar } from "@/components/charts/progress-bar";
import { modeNames } from "@/components/learn/words";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { ButtonLink } from "@/components/ui/link";
import { paths } from "@/lib/paths";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { PlayerSession } from "@/lib/services/learning/player/screens";
import { ItemStep } from "./item-step";
import { Summary } from "./summary";
import { useSession } from "./use-session";

export function Player({ session, start, isGuest }: { session: PlayerSession; start: FormAction; isGuest: boolean }) {
  const controls = useSession(session);
  const { screen, answered } = controls;
  const latest = answered?.next ?? screen;
  const progress =
    latest.kind === "item"
      ? { value: latest.done / latest.length, text: `${latest.done} of ${latest.length} done` }
      : { value: 1, text: "Finished" };

  return (
    <main id="main" className="flex min-h-dvh flex-col">
      <div className="mx-auto flex w-full max-w-2xl items-center gap-3 px-4 pt-3 sm:pt-5">
        <ButtonLink
          href={paths.course(session.course)}
          variant="quiet"
          size="small"
          className="-ml-2.5"
          aria-label="Leave for now; your place is kept"
          title="Leave for now; your place is kept"
        >
          <X aria-hidden size={20} />
        </ButtonLink>
        <div className="min-w-0 flex-1 space-y-1.5">
          <h1 className="truncate text-xs font-medium text-muted">
            {modeNames[session.mode]} · {session.course.name}
          </h1>
          <ProgressBar value={progress.value} valueText={progress.text} label="Progress in this session" />
        </div>
        {session.course.isPreview && <Badge tone="warn">Preview</Badge>}
        {latest.kind === "item" && (
          <Button
            variant="quiet"
            size="small"
            className="-mr-2.5"
            onClick={() => controls.send({ type: "finish", step: latest.step })}
          >
            Finish
          </Button>
        )}
      </div>
      {screen.kind === "item" ? (
        <ItemStep key={screen.step} screen={screen} controls={controls} isAssessment={session.mode === "assess"} />
      ) : (
        <Summary session={session} summary={screen} start={start} isGuest={isGuest} />
      )}
    </main>
  );
}
