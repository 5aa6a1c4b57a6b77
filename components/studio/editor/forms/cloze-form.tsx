import { Plus, X } from "lucide-react";
import { useLayoutEffect, useRef } from "react";
import { Button } from "@/components/ui/button";
import { IconButton } from "@/components/ui/icon-button";
import { newBlank } from "@/lib/catalog/questions/cloze/blank-types";
import { BLANK, blankMarker, type Blank } from "@/lib/catalog/questions/cloze";
import { ListField, NumberField } from "../fields/inputs";
import { FieldRow, Note } from "../fields/labelled";
import { typeWords } from "../words";
import { AllOrNothing, SingleChoiceForm } from "./choice-form";
import type { PropsOf } from "./form-props";
import { NumericForm, ShortTextForm } from "./typed-forms";

const blankTypes = ["short_text", "numeric", "drop_down"] as const;

function BlankForm({ blank, path, onChange }: { blank: Blank; path: string; onChange: (blank: Blank) => void }) {
  const shared = { path, set: (fields: object) => onChange({ ...blank, ...fields }) };
  if (blank.type === "drop_down") return <SingleChoiceForm value={blank} {...shared} />;
  return blank.type === "numeric" ? (
    <NumericForm value={blank} {...shared} />
  ) : (
    <ShortTextForm value={blank} {...shared} />
  );
}

/** A blank keeps its answer when its type changes. */
function retyped(blank: Blank, type: Blank["type"]): Blank {
  const answer =
    blank.type === "drop_down" ? blank.options.find(({ id }) => id === blank.key)?.text : [blank.key].flat()[0];
  const [text, next] = [String(answer ?? ""), { ...newBlank(type), weight: blank.weight }];
  if (next.type === "drop_down")
    return { ...next, options: next.options.with(0, { id: "a", text }), key: "a", shuffle: true };
  return next.type === "numeric" ? { ...next, key: text } : { ...next, key: [text] };
}

export function ClozeForm(props: PropsOf<"cloze">) {
  const {
    value: { prompt, blanks },
    set,
    path,
  } = props;
  const list = useRef<HTMLDivElement>(null);
  const isAdded = useRef(false);
  useLayoutEffect(() => {
    if (isAdded.current) list.current?.querySelector<HTMLElement>(":scope > fieldset:last-of-type li input")?.focus();
    isAdded.current = false;
  });

  function add() {
    const area = document.querySelector<HTMLTextAreaElement>('[data-markdown="content.prompt"]');
    const [marker, start, end] = [blankMarker(blanks.length + 1), area?.selectionStart ?? 0, area?.selectionEnd ?? 0];
    const selected = prompt.slice(start, end);
    const isTyped = prompt.includes(marker);
    // A double click may select the space after a word, which belongs to the sentence.
    const marked = prompt.slice(0, start) + selected.replace(selected.trim(), marker) + prompt.slice(end);
    isAdded.current = true;
    set({
      prompt: isTyped ? prompt : marked,
      blanks: [...blanks, { type: "short_text", key: [isTyped ? "" : selected.trim()] }],
    });
  }
  function remove(at: number) {
    const renumbered = (marker: string, number: string) =>
      Number(number) === at + 1 ? "" : Number(number) > at ? blankMarker(Number(number) - 1) : marker;
    set({ prompt: prompt.replace(BLANK, renumbered), blanks: blanks.toSpliced(at, 1) });
  }

  return (
    <div ref={list} className="space-y-3">
      {blanks.map((blank, at) => {
        const change = (next: Blank) => set({ blanks: blanks.with(at, next) });
        return (
          <fieldset key={at} className="min-w-0 space-y-3 rounded-xl border border-line px-3 pb-3">
            <legend className="px-1 text-sm font-medium">Blank {at + 1}</legend>
            <div className="grid grid-cols-[minmax(0,1fr)_auto] gap-1">
              <FieldRow>
                <ListField
                  label="Answered by"
                  value={blank.type}
                  onChange={(type) => change(retyped(blank, type as Blank["type"]))}
                >
                  {blankTypes.map((type) => (
                    <option key={type} value={type}>
                      {typeWords[type].name}
                    </option>
                  ))}
                </ListField>
                <NumberField
                  label="Weight"
                  placeholder="1"
                  path={`${path}.blanks[${at}].weight`}
                  value={blank.weight}
                  onChange={(weight) => change({ ...blank, weight })}
                />
              </FieldRow>
              <IconButton label={`Remove blank ${at + 1}`} icon={X} onClick={() => remove(at)} />
            </div>
            <BlankForm blank={blank} path={`${path}.blanks[${at}]`} onChange={change} />
          </fieldset>
        );
      })}
      <Button variant="secondary" size="small" onClick={add}>
        <Plus aria-hidden size={14} /> Add blank
      </Button>
      <Note
        path={`${path}.blanks`}
        subject="The blanks"
        hint="Select the answer in the prompt, or put the cursor where it goes, then add a blank."
      />
      <AllOrNothing {...props} />
    </div>
  );
}
