import type { PropsOf } from "../editor-props";
import { AllOrNothing } from "../shared/all-or-nothing";
import { OptionsForm } from "../shared/options-form";

export function MultipleChoiceForm(props: PropsOf<"multiple_choice">) {
  return (
    <div className="space-y-1">
      <OptionsForm
        {...props}
        isMultiple
        keys={props.value.key}
        onKeys={(key, options) => props.set({ key, options })}
      />
      <AllOrNothing {...props} />
    </div>
  );
}
