import type { ReactNode } from "react";
import { useTranslations } from "#translations";
import type { Feedback } from "@/lib/services/questions/screens";
import { textOf } from "../answer-input";

export function SolutionLine({ children }: { children: ReactNode }) {
  const t = useTranslations("questions");
  return <p className="text-ink">{t.rich("input.answer_is", { answer: () => <strong>{children}</strong> })}</p>;
}

export function SolutionWithUnit({ view: { unit }, feedback }: { view: { unit?: string }; feedback: Feedback }) {
  const solution = textOf(feedback.solution);
  return <SolutionLine>{unit ? `${solution} ${unit}` : solution}</SolutionLine>;
}
