import clsx from "clsx";
import { createContext, use, useId, useState, type ReactNode } from "react";
import { capitalised } from "@/components/ui/words";
import type { Problem } from "@/lib/errors";
import { adviceOn } from "../words";

/** The problems of the part whose form this is. */
export const FormProblems = createContext<readonly Problem[]>([]);

export interface FieldLook {
  label: string;
  /** Where its value is in the part, which is how its problem finds it. */
  path?: string;
  hint?: string;
  /** For a row of a list, whose place says what it is. */
  hideLabel?: boolean;
  className?: string;
}

const useProblem = (path: string | undefined) => use(FormProblems).find((problem) => problem.path === path);

export function Note({
  id,
  path,
  hint,
  subject,
}: Pick<FieldLook, "path" | "hint"> & { id?: string; subject?: string }) {
  const problem = useProblem(path);
  return (
    <p id={id} className={clsx("text-xs empty:hidden", problem ? "font-medium text-bad" : "text-muted")}>
      {problem ? capitalised(`${subject ?? ""} ${adviceOn(problem)}.`.trim()) : hint}
    </p>
  );
}

export function Labelled({
  label,
  path,
  hint,
  hideLabel,
  className,
  children,
}: FieldLook & { children: (control: { id: string }) => ReactNode }) {
  const id = useId();
  const control = { id, "aria-describedby": `${id}-note`, "aria-invalid": useProblem(path) && true };
  return (
    <div className={clsx("grid min-w-0 grid-cols-1 content-start gap-1", className)}>
      <label htmlFor={id} className={hideLabel ? "sr-only" : "text-sm font-medium"}>
        {label}
      </label>
      {children(control)}
      <Note id={`${id}-note`} path={path} hint={hint} />
    </div>
  );
}

export function FieldRow({ children }: { children: ReactNode }) {
  return <div className="grid grid-cols-[repeat(auto-fit,minmax(7rem,1fr))] gap-3">{children}</div>;
}

/** Fields that most items do without. */
export function Folded({ title, isOpen, children }: { title: string; isOpen?: boolean; children: ReactNode }) {
  // Only at first: it must not shut while its last text is being deleted.
  const [startsOpen] = useState(isOpen);
  return (
    <details open={startsOpen} className="border-t border-line pt-2">
      <summary className="py-1.5 text-sm font-medium text-muted hover:text-ink">{title}</summary>
      <div className="space-y-4 pt-2">{children}</div>
    </details>
  );
}
