import type { BlankFormProps } from "../editor-props";
import { OptionsForm } from "../shared/options-form";

export function SingleChoiceForm(props: BlankFormProps<"drop_down">) {
  return (
    <OptionsForm {...props} keys={[props.value.key]} onKeys={([key = ""], options) => props.set({ key, options })} />
  );
}
