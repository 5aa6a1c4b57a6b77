import { useId } from "react";
import { Choice } from "@/components/ui/choice";
import { NumberField, TextArea, TextField } from "../fields/inputs";
import { FieldRow, Note } from "../fields/labelled";
import type { PropsOf } from "./form-props";

export function TrueFalseForm({ value, set, path }: PropsOf<"true_false">) {
  const name = useId();
  return (
    <fieldset>
      <legend className="mb-1 text-sm font-medium">The statement is</legend>
      {[true, false].map((key) => (
        <Choice key={String(key)} type="radio" name={name} checked={value.key === key} onChange={() => set({ key })}>
          {key ? "True" : "False"}
        </Choice>
      ))}
      <Note path={`${path}.key`} subject="The right answer" />
    </fieldset>
  );
}

export function SliderForm({ value, set, path }: PropsOf<"slider">) {
  const number = (field: "min" | "max" | "step" | "key" | "tolerance", label: string, placeholder?: string) => (
    <NumberField
      {...{ label, placeholder }}
      path={`${path}.${field}`}
      value={value[field]}
      onChange={(entered) => set({ [field]: entered })}
    />
  );
  return (
    <>
      <FieldRow>
        {number("min", "From")}
        {number("max", "To")}
        {number("step", "In steps of", "1")}
      </FieldRow>
      <FieldRow>
        {number("key", "Right answer")}
        {number("tolerance", "Give or take", "0")}
        <TextField
          label="Unit"
          path={`${path}.unit`}
          value={value.unit}
          onChange={(unit) => set({ unit: unit || undefined })}
        />
      </FieldRow>
    </>
  );
}

export function FlashcardForm({ value, set, path }: PropsOf<"flashcard">) {
  return <TextArea label="Back" rows={2} path={`${path}.back`} value={value.back} onChange={(back) => set({ back })} />;
}

export function OpenTextForm({ value, set, path }: PropsOf<"open_text">) {
  return (
    <TextArea
      label="Marking guide"
      hint="Shown beside each answer under Marking. Learners never see it."
      rows={2}
      path={`${path}.rubric`}
      value={value.rubric}
      onChange={(rubric) => set({ rubric: rubric || undefined })}
    />
  );
}
