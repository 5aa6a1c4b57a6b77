"use client";

import type { FormAction } from "@/lib/protocols/web/forms";
import type { AttemptView } from "@/lib/services/testing/take-attempt";
import { Kiosk } from "./kiosk";
import { SheetPlayer } from "./sheet/sheet-player";
import { StepPlayer } from "./step-player";

export function TestPlayer({ attempt, startSession }: { attempt: AttemptView; startSession: FormAction }) {
  const { screen, kiosk } = attempt;
  const player =
    screen.kind === "sheet" ? (
      <SheetPlayer attempt={attempt} first={screen} startSession={startSession} />
    ) : (
      <StepPlayer attempt={attempt} first={screen} startSession={startSession} />
    );
  if (!kiosk) return player;
  return (
    <Kiosk attempt={attempt} {...kiosk}>
      {player}
    </Kiosk>
  );
}
