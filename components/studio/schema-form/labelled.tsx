import { createContext, use, useId, type ReactNode } from "react";
import { useTranslations } from "#translations";
import type { Problem } from "@/lib/errors";
import type { NodeProps } from "./schema";

export const FormFacts = createContext<{
  problems: readonly Problem[];
  suggestions: Record<string, string[]>;
  names?: Record<string, Record<string, string>>;
  /** What the test shows its scores on. */
  scoreScale: { mean: number; sd: number };
}>({
  scoreScale: { mean: 0, sd: 1 },
  problems: [],
  suggestions: {},
});

function Note({
  id,
  schema,
  path,
  withParts,
}: Pick<NodeProps, "schema" | "path"> & { id?: string; withParts?: boolean }) {
  const t = useTranslations("quiz.design");
  const problem = use(FormFacts).problems.find(
    (found) => found.path === path || (withParts && found.path.startsWith(`${path}[`)),
  );
  return (
    <p id={id} className={`text-xs empty:hidden ${problem ? "font-medium text-bad" : "text-muted"}`}>
      {problem
        ? t("fieldProblem", { field: schema.title ?? t("value"), problem: problem.message })
        : schema.description}
    </p>
  );
}

export function Labelled({
  schema,
  path,
  children,
}: Pick<NodeProps, "schema" | "path"> & { children: (control: object) => ReactNode }) {
  const t = useTranslations("quiz.design");
  const id = useId();
  return (
    <div className="grid min-w-0 content-start gap-1">
      <label htmlFor={id} className="text-sm font-medium">
        {schema.title ?? t("value")}
      </label>
      {children({ id, "aria-describedby": `${id}-note`, className: "control w-full min-w-0 text-sm" })}
      <Note id={`${id}-note`} schema={schema} path={path} withParts />
    </div>
  );
}

/** Fields that belong together. It takes a whole row of the form. */
export function Group({ schema, path, children }: Pick<NodeProps, "schema" | "path"> & { children: ReactNode }) {
  return (
    <fieldset className="col-span-full grid min-w-0 gap-2">
      <legend className="mb-1 text-sm font-medium">{schema.title}</legend>
      <Note schema={schema} path={path} />
      {children}
    </fieldset>
  );
}

export function Nested({ children }: { children: ReactNode }) {
  return (
    <div className="col-span-full grid min-w-0 gap-3 border-l-2 border-line pl-3 empty:hidden sm:grid-cols-2">
      {children}
    </div>
  );
}
