import type { FormProps } from "@/components/questions/editor-props";
import { TypeForm } from "@/components/questions/editors";
import { helpOf, isQuestion, markedBy, type Content, type Help } from "@/lib/catalog/questions";
import type { Template } from "@/lib/catalog/variables/schema";
import { TextArea } from "../fields/inputs";
import { Folded } from "../fields/labelled";
import { TextList, unlessEmpty } from "../fields/row-list";
import { VariablesForm } from "./variables-form";

function HelpForm({ value: { hints, explanation, feedback }, set, path }: FormProps<Help>) {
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
  const shared = { path: "content", set: (fields: object) => onChange({ ...content, ...fields }) };
  const isCard = !isQuestion(content);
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
      <TypeForm value={content} {...shared} />
      {!isCard && markedBy(content) !== "scale" && (
        <>
          <HelpForm value={helpOf(content)} {...shared} />
          <VariablesForm value={content as Template} {...shared} />
        </>
      )}
    </>
  );
}
