import type { BlankEditor } from "../editor-props";
import { SingleChoiceForm } from "../single-choice/editor";

export const dropDownBlankEditor: BlankEditor<"drop_down"> = {
  Form: SingleChoiceForm,
  answerOf: ({ options, key }) => options.find(({ id }) => id === key)?.text ?? "",
  withAnswer: (blank, text) => ({
    ...blank,
    options: blank.options.with(0, { id: "a", text }),
    key: "a",
    shuffle: true,
  }),
};
