import { lazy, Suspense, useState, type ReactNode } from "react";

// Most pages with a form never ask, and the player must stay small.
const ConfirmDialog = lazy(() => import("./confirm-dialog"));

interface Confirmer {
  /** Asks the question, and acts only on a yes. */
  ask: (question: string, act: () => void) => void;
  /** To be rendered. */
  dialog: ReactNode;
}

export function useConfirm(): Confirmer {
  const [asked, setAsked] = useState<{ question: string; act: () => void }>();
  function onAnswer(isConfirmed: boolean) {
    setAsked(undefined);
    if (isConfirmed) asked?.act();
  }
  return {
    ask: (question, act) => setAsked({ question, act }),
    dialog: asked && (
      <Suspense>
        <ConfirmDialog question={asked.question} onAnswer={onAnswer} />
      </Suspense>
    ),
  };
}
