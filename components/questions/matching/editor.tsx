import { useTranslations } from "#translations";
import { TextArea } from "@/components/studio/editor/fields/inputs";
import { FieldRow } from "@/components/studio/editor/fields/labelled";
import { RowList } from "@/components/studio/editor/fields/row-list";
import type { PropsOf } from "../editor-props";
import { AllOrNothing } from "../shared/all-or-nothing";
import { Distractors } from "../shared/distractors";

export function MatchingForm(props: PropsOf<"matching">) {
  const t = useTranslations("editor");
  return (
    <>
      <RowList
        title={t("matching.pairs")}
        noun={t("matching.pair")}
        hint={t("matching.learners_get_the_matches_shuffled")}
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
              placeholder={t("matching.this")}
              path={`${path}.text`}
              value={pair.text}
              onChange={(text) => change({ ...pair, text })}
            />
            <TextArea
              label={t("matching.row_match", { row: label })}
              hideLabel
              placeholder={t("matching.goes_with_this")}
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
