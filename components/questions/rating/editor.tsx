import { useState } from "react";
import { useTranslations } from "#translations";
import { newId } from "@/components/studio/editor/editing";
import { ListField, Switch, TextArea } from "@/components/studio/editor/fields/inputs";
import { RowList } from "@/components/studio/editor/fields/row-list";
import type { PropsOf } from "../editor-props";

type Option = PropsOf<"rating">["value"]["options"][number];

const categoryOf = (chosen: string): Option["category"] =>
  chosen === "none" ? chosen : chosen ? Number(chosen) : undefined;

export function RatingForm({ value: { options, reversed }, set, path }: PropsOf<"rating">) {
  const t = useTranslations("editor");
  const [isDetailed, setDetailed] = useState(options.some(({ category }) => category !== undefined));
  return (
    <div className="space-y-1">
      <RowList<Option>
        title={t("rating.scale")}
        noun={t("rating.option")}
        hint={t("rating.from_the_lowest_to_the")}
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
                label={t("rating.row_score", { row: label })}
                hideLabel
                value={option.category?.toString()}
                onChange={(chosen) => change({ ...option, category: categoryOf(chosen) })}
              >
                <option value="">{t("rating.by_its_place")}</option>
                <option value="none">{t("rating.not_scored")}</option>
                {options.map((_, category) => (
                  <option key={category}>{category}</option>
                ))}
              </ListField>
            )}
          </div>
        )}
      </RowList>
      <Switch label={t("rating.score_it_in_reverse")} value={reversed} onChange={(on) => set({ reversed: on })} />
      <Switch
        label={t("rating.show_each_option_s_score")}
        value={isDetailed}
        onChange={(on) => setDetailed(on === true)}
      />
    </div>
  );
}
