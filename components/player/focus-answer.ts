/** Puts the cursor in a question's first box; or, with none, on the question, where digits pick its options. */
export function focusAnswerIn(question: HTMLElement | null): void {
  const box = question?.querySelector<HTMLElement>("input:is([type=text], [type=range]), textarea, select");
  (box ?? question)?.focus({ preventScroll: true });
}
