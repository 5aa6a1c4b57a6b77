import { useState, type ComponentProps } from "react";
import { Choice } from "@/components/ui/choice";
import { readNumber } from "@/lib/catalog/questions/typed-number";
import { Labelled, type FieldLook } from "./labelled";

type Props<Value, Tag extends "input" | "textarea" | "select" = "input"> = FieldLook &
  Omit<ComponentProps<Tag>, "value" | "onChange"> & { value: Value | undefined; onChange: (value: Value) => void };

const CONTROL = "control w-full min-w-0 sm:text-sm";

/** What a field's label takes, and what its control does. */
const split = <Rest,>({ label, path, hint, hideLabel, className, ...rest }: FieldLook & Rest) =>
  [{ label, path, hint, hideLabel, className }, rest] as const;

export function TextField({ value = "", onChange, ...field }: Props<string>) {
  const [look, input] = split(field);
  return (
    <Labelled {...look}>
      {(control) => (
        <input
          {...control}
          {...input}
          autoComplete="off"
          value={value}
          onChange={({ target }) => onChange(target.value)}
          className={CONTROL}
        />
      )}
    </Labelled>
  );
}

/** It grows with its text. The format bar acts on those that hold Markdown. */
export function TextArea({
  value = "",
  onChange,
  isPlain,
  rows = 1,
  ...field
}: Props<string, "textarea"> & { isPlain?: boolean }) {
  const [look, input] = split(field);
  return (
    <Labelled {...look}>
      {(control) => (
        <textarea
          {...control}
          {...input}
          data-markdown={isPlain ? undefined : look.path}
          rows={rows}
          value={value}
          onChange={({ target }) => onChange(target.value)}
          style={{ minHeight: `${1 + 1.5 * rows}rem` }}
          className={`${CONTROL} field-sizing-content max-h-[60vh] resize-none py-2`}
        />
      )}
    </Labelled>
  );
}

const rounded = (value: number) => Number(value.toPrecision(12));

/** `per` is 100 for a share that is typed as a percentage. What is not a number is kept as typed, to be pointed out. */
export function NumberField({
  value,
  onChange,
  per = 1,
  ...field
}: Omit<Props<number | undefined>, "value"> & { value: number | string | undefined; per?: number }) {
  const [typed, setTyped] = useState("");
  function read(text: string): unknown {
    const number = readNumber(text);
    return typeof number === "object"
      ? per === 1
        ? number.value
        : rounded(number.value / per)
      : text.trim() || undefined;
  }
  const stored = typeof value === "number" && per !== 1 ? rounded(value * per) : value;
  return (
    <TextField
      {...field}
      value={read(typed) === value ? typed : String(stored ?? "")}
      onChange={(text) => {
        setTyped(text);
        onChange(read(text) as number | undefined);
      }}
    />
  );
}

export function ListField({ value = "", onChange, ...field }: Props<string, "select">) {
  const [look, select] = split(field);
  return (
    <Labelled {...look}>
      {(control) => (
        <select
          {...control}
          {...select}
          value={value}
          onChange={({ target }) => onChange(target.value)}
          className={CONTROL}
        />
      )}
    </Labelled>
  );
}

/** Off is the absence of the field. */
export function Switch({
  label,
  value,
  onChange,
}: {
  label: string;
  value?: boolean;
  onChange: (value?: true) => void;
}) {
  return (
    <Choice checked={value === true} onChange={({ target }) => onChange(target.checked || undefined)}>
      {label}
    </Choice>
  );
}
