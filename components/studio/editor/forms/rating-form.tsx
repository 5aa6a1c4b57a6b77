import { useState } from "react";
import { newId } from "../editing";
import { ListField, Switch, TextArea } from "../fields/inputs";
import { RowList } from "../fields/row-list";
import type { PropsOf } from "./form-props";

type Option = PropsOf<"rating">["value"]["options"][number];

const categoryOf = (chosen: string): Option["category"] =>
  chosen === "none" ? chosen : chosen ? Number(chosen) : undefined;

export function RatingForm({ value: { options, reversed }, set, path }: PropsOf<"rating">) {
  const [isDetailed, setDetailed] = useState(options.some(({ category }) => category !== undefined));
  return (
    <div className="space-y-1">
      <RowList<Option>
        title="Scale"
        noun="option"
        hint="From the lowest to the highest. Ratings appear in tests, not in lessons."
        path={`${path}.options`}
        isOrdered
        rows={options}
        make={() => ({ id: newId("o"), text: "" })}
        onChange={(rows) => set({ options: rows })}
      >
        {(option, change, { label, path: own }) => (
          <div className="flex flex-wrap gap-x-2">
            <TextArea
              label={label}
              hideLabel
              className="flex-1 basis-32"
              path={`${own}.text`}
              value={option.text}
              onChange={(text) => change({ ...option, text })}
            />
            {isDetailed && (
              <ListField
                label={`${label}: score`}
                hideLabel
                value={option.category?.toString()}
                onChange={(chosen) => change({ ...option, category: categoryOf(chosen) })}
              >
                <option value="">By its place</option>
                <option value="none">Not scored</option>
                {options.map((_, category) => (
                  <option key={category}>{category}</option>
                ))}
              </ListField>
            )}
          </div>
        )}
      </RowList>
      <Switch label="Score it in reverse" value={reversed} onChange={(on) => set({ reversed: on })} />
      <Switch label="Show each option's score" value={isDetailed} onChange={(on) => setDetailed(on === true)} />
    </div>
  );
}
