import type { ComponentType } from "react";
import type { Content, ContentOf, ContentType } from "@/lib/catalog/questions";
import { TextArea } from "../fields/inputs";
import { Folded } from "../fields/labelled";
import { TextList, unlessEmpty } from "../fields/row-list";
import { MultipleChoiceForm, SingleChoiceForm } from "./choice-form";
import { ClozeForm } from "./cloze-form";
import type { FormProps, PropsOf } from "./form-props";
import { MatchingForm, OrderingForm } from "./list-forms";
import { RatingForm } from "./rating-form";
import { FlashcardForm, OpenTextForm, SliderForm, TrueFalseForm } from "./simple-forms";
import { NumericForm, ShortTextForm } from "./typed-forms";

const forms: { [Type in ContentType]: ComponentType<PropsOf<Type>> } = {
  single_choice: SingleChoiceForm,
  multiple_choice: MultipleChoiceForm,
  true_false: TrueFalseForm,
  drop_down: SingleChoiceForm,
  short_text: ShortTextForm,
  numeric: NumericForm,
  cloze: ClozeForm,
  matching: MatchingForm,
  ordering: OrderingForm,
  slider: SliderForm,
  flashcard: FlashcardForm,
  open_text: OpenTextForm,
  rating: RatingForm,
  theory: () => null,
};

function HelpForm({
  value: { hints, explanation, feedback },
  set,
  path,
}: FormProps<Pick<ContentOf<"cloze">, "hints" | "explanation" | "feedback">>) {
  function setFeedback(on: "right" | "wrong", text: string) {
    const next = { ...feedback, [on]: text || undefined };
    set({ feedback: (next.right ?? next.wrong) ? next : undefined });
  }
  return (
    <>
      <TextArea
        label="Explanation"
        hint="Shown after the answer."
        rows={2}
        path={`${path}.explanation`}
        value={explanation}
        onChange={(text) => set({ explanation: text || undefined })}
      />
      <Folded title="Hints and feedback" isOpen={Boolean(hints ?? feedback)}>
        <TextList
          title="Hints"
          noun="hint"
          hint="Given one at a time, when asked for."
          isOrdered
          path={`${path}.hints`}
          rows={hints}
          onChange={(rows) => set({ hints: unlessEmpty(rows) })}
        />
        <TextArea
          label="After a right answer"
          path={`${path}.feedback.right`}
          value={feedback?.right}
          onChange={(text) => setFeedback("right", text)}
        />
        <TextArea
          label="After a wrong answer"
          path={`${path}.feedback.wrong`}
          value={feedback?.wrong}
          onChange={(text) => setFeedback("wrong", text)}
        />
      </Folded>
    </>
  );
}

export function ContentForm({ content, onChange }: { content: Content; onChange: (content: Content) => void }) {
  const Form = forms[content.type] as ComponentType<FormProps<Content>>;
  const shared = { path: "content", set: (fields: object) => onChange({ ...content, ...fields }) };
  const isCard = content.type === "theory";
  return (
    <>
      <TextArea
        label={isCard ? "Text" : "Prompt"}
        hint="Markdown, with formulas between $ signs."
        rows={isCard ? 8 : 3}
        path="content.prompt"
        value={content.prompt}
        onChange={(prompt) => shared.set({ prompt })}
      />
      <Form key={content.type} value={content} {...shared} />
      {content.type !== "theory" && content.type !== "rating" && <HelpForm value={content} {...shared} />}
    </>
  );
}
