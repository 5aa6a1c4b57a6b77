import { TextArea } from "../fields/inputs";
import { FieldRow } from "../fields/labelled";
import { RowList, TextList, unlessEmpty } from "../fields/row-list";
import { AllOrNothing } from "./choice-form";
import type { FormProps, PropsOf } from "./form-props";

function Distractors({ value, set, path }: FormProps<{ distractors?: string[] }>) {
  return (
    <TextList
      title="Extra choices"
      noun="extra choice"
      hint="Offered with the others, and never right."
      path={`${path}.distractors`}
      rows={value.distractors}
      onChange={(rows) => set({ distractors: unlessEmpty(rows) })}
    />
  );
}

export function MatchingForm(props: PropsOf<"matching">) {
  return (
    <>
      <RowList
        title="Pairs"
        noun="pair"
        hint="Learners get the matches shuffled."
        path={`${props.path}.pairs`}
        isOrdered
        rows={props.value.pairs}
        make={() => ({ text: "", match: "" })}
        onChange={(pairs) => props.set({ pairs })}
      >
        {(pair, change, { label, path }) => (
          <FieldRow>
            <TextArea
              label={label}
              hideLabel
              placeholder="This"
              path={`${path}.text`}
              value={pair.text}
              onChange={(text) => change({ ...pair, text })}
            />
            <TextArea
              label={`${label}: match`}
              hideLabel
              placeholder="goes with this"
              path={`${path}.match`}
              value={pair.match}
              onChange={(match) => change({ ...pair, match })}
            />
          </FieldRow>
        )}
      </RowList>
      <Distractors {...props} />
      <AllOrNothing {...props} />
    </>
  );
}

export function OrderingForm(props: PropsOf<"ordering">) {
  return (
    <>
      <TextList
        title="The right order"
        noun="step"
        hint="Learners get them shuffled."
        path={`${props.path}.key`}
        isOrdered
        rows={props.value.key}
        onChange={(key) => props.set({ key })}
      />
      <Distractors {...props} />
      <AllOrNothing {...props} />
    </>
  );
}
