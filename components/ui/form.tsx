"use client";

import { LoaderCircle } from "lucide-react";
import { createContext, startTransition, use, useActionState, useId, type ComponentProps, type ReactNode } from "react";
import { useTranslations } from "#translations";
import type { FormAction, FormResult } from "@/lib/protocols/web/forms";
import { Button, type ButtonLook } from "./button";
import { CopyField } from "./copy-field";
import { Notice } from "./notice";
import { useConfirm } from "./use-confirm";

const FormContext = createContext<{ result: FormResult; pending: boolean }>({ result: {}, pending: false });

interface FormProps {
  action: FormAction;
  /** Sent along as hidden fields. */
  values?: Record<string, string | undefined>;
  /** A question to confirm before sending. */
  confirm?: string;
  /** Shown after a success. */
  success?: string;
  /** The label of the link or key that the action returns. */
  secretLabel?: string;
  /** The fields that show their own problems; any other is shown below the form. */
  fields?: readonly string[];
  className?: string;
  children: ReactNode;
}

/** A form for a server action. It shows the outcome, and keeps what was typed when that is an error. */
export function Form({
  action,
  values = {},
  confirm,
  success,
  secretLabel = "",
  fields = [],
  className,
  children,
}: FormProps) {
  const [result, send, pending] = useActionState(action, {});
  const confirmer = useConfirm();
  const shownByFields = result.problems?.length && result.problems.every(({ path }) => fields.includes(path));
  return (
    <form
      action={send}
      className={className}
      // Sending it ourselves stops React from clearing the fields; `action` serves until the script has loaded.
      onSubmit={(event) => {
        event.preventDefault();
        if (pending) return;
        const data = new FormData(event.currentTarget, event.nativeEvent.submitter);
        const submit = () => startTransition(() => send(data));
        if (confirm) confirmer.ask(confirm, submit);
        else submit();
      }}
    >
      {Object.entries(values).map(
        ([name, value]) => value && <input key={name} type="hidden" name={name} value={value} />,
      )}
      <FormContext value={{ result, pending }}>{children}</FormContext>
      {!pending && result.error && !shownByFields && (
        <Notice tone="bad" className="mt-2 w-full whitespace-normal">
          {result.error}
        </Notice>
      )}
      {!pending && result.done && success && (
        <Notice tone="good" className="mt-2 w-full">
          {success}
        </Notice>
      )}
      {!pending && result.secret && <CopyField label={secretLabel} value={result.secret} />}
      {confirmer.dialog}
    </form>
  );
}

export function Submit({ children, ...rest }: ButtonLook & ComponentProps<"button">) {
  const { pending } = use(FormContext);
  return (
    <Button type="submit" aria-busy={pending} {...rest}>
      {pending && <LoaderCircle aria-hidden size={16} className="motion-safe:animate-spin" />}
      {children}
    </Button>
  );
}

interface FieldProps {
  label: string;
  hint?: string;
  name: string;
}

/** A label, and below the control its hint or the problem that the server found in it. */
function Labelled({ label, hint, name, children }: FieldProps & { children: (control: object) => ReactNode }) {
  const t = useTranslations("ui");
  const id = useId();
  const problem = use(FormContext).result.problems?.find(({ path }) => path === name);
  return (
    <div className="grid min-w-0 gap-1.5">
      <label htmlFor={id} className="text-sm font-medium">
        {label}
      </label>
      {children({
        id,
        name,
        required: true,
        className: "control w-full",
        "aria-invalid": problem && true,
        "aria-describedby": `${id}-note`,
      })}
      <p
        id={`${id}-note`}
        aria-live="polite"
        className={problem ? "text-sm text-bad" : "text-sm text-muted empty:hidden"}
      >
        {problem ? t("fieldProblem", { label, problem: problem.message }) : hint}
      </p>
    </div>
  );
}

export function Field({ label, hint, name, ...input }: FieldProps & ComponentProps<"input">) {
  return (
    <Labelled label={label} hint={hint} name={name}>
      {(control) => <input {...control} {...input} />}
    </Labelled>
  );
}

export function SelectField({ label, hint, name, ...select }: FieldProps & ComponentProps<"select">) {
  return (
    <Labelled label={label} hint={hint} name={name}>
      {(control) => <select {...control} {...select} />}
    </Labelled>
  );
}
