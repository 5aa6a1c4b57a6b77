import { Plus, X } from "lucide-react";
import { useLayoutEffect, useRef } from "react";
import { useTranslations } from "#translations";
import { ListField, NumberField } from "@/components/studio/editor/fields/inputs";
import { FieldRow, Note } from "@/components/studio/editor/fields/labelled";
import { Button } from "@/components/ui/button";
import { IconButton } from "@/components/ui/icon-button";
import { BLANK, blankMarker, type Blank } from "@/lib/catalog/questions/cloze";
import { newBlank } from "@/lib/catalog/questions/cloze/blank-types";
import type { BlankEditor, PropsOf } from "../editor-props";
import { dropDownBlankEditor } from "../drop-down/editor";
import { expressionBlankEditor } from "../expression/editor";
import { numericBlankEditor } from "../numeric/editor";
import { AllOrNothing } from "../shared/all-or-nothing";
import { shortTextBlankEditor } from "../short-text/editor";

const blankEditors: { [Type in Blank["type"]]: BlankEditor<Type> } = {
  short_text: shortTextBlankEditor,
  numeric: numericBlankEditor,
  expression: expressionBlankEditor,
  drop_down: dropDownBlankEditor,
};

const blankTypes = Object.keys(blankEditors) as Blank["type"][];

/** Its methods are to be given that same blank. */
const editorOf = ({ type }: Blank) => blankEditors[type] as BlankEditor<Blank["type"]>;

/** A blank keeps its answer when its type changes. */
function retyped(blank: Blank, type: Blank["type"]): Blank {
  const next = { ...newBlank(type), weight: blank.weight };
  return editorOf(next).withAnswer(next, editorOf(blank).answerOf(blank));
}

export function ClozeForm(props: PropsOf<"cloze">) {
  const t = useTranslations("editor");
  const { value, set, path } = props;
  const { prompt, blanks } = value;
  const list = useRef<HTMLDivElement>(null);
  const isAdded = useRef(false);
  useLayoutEffect(() => {
    if (isAdded.current) list.current?.querySelector<HTMLElement>(":scope > fieldset:last-of-type li input")?.focus();
    isAdded.current = false;
  });

  function add() {
    const area = document.querySelector<HTMLTextAreaElement>('[data-markdown="content.prompt"]');
    const marker = blankMarker(blanks.length + 1);
    const start = area?.selectionStart ?? 0;
    const end = area?.selectionEnd ?? 0;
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
        const editor = editorOf(blank);
        return (
          <fieldset key={at} className="min-w-0 space-y-3 rounded-xl border border-line px-3 pb-3">
            <legend className="px-1 text-sm font-medium">{t("cloze.blank", { number: at + 1 })}</legend>
            <div className="grid grid-cols-[minmax(0,1fr)_auto] gap-1">
              <FieldRow>
                <ListField
                  label={t("cloze.answered_by")}
                  value={blank.type}
                  onChange={(type) => change(retyped(blank, type as Blank["type"]))}
                >
                  {blankTypes.map((type) => (
                    <option key={type} value={type}>
                      {t(`types.${type}.name`)}
                    </option>
                  ))}
                </ListField>
                <NumberField
                  label={t("cloze.weight")}
                  placeholder="1"
                  path={`${path}.blanks[${at}].weight`}
                  value={blank.weight}
                  onChange={(weight) => change({ ...blank, weight })}
                />
              </FieldRow>
              <IconButton label={t("cloze.remove", { number: at + 1 })} icon={X} onClick={() => remove(at)} />
            </div>
            <editor.Form
              key={blank.type}
              value={blank}
              path={`${path}.blanks[${at}]`}
              set={(fields) => change({ ...blank, ...fields } as Blank)}
            />
          </fieldset>
        );
      })}
      <Button variant="secondary" size="small" onClick={add}>
        <Plus aria-hidden size={14} /> {t("cloze.add")}
      </Button>
      <Note path={`${path}.blanks`} subject={t("cloze.the_blanks")} hint={t("cloze.select_the_answer_in_the")} />
      <AllOrNothing {...props} />
    </div>
  );
}
