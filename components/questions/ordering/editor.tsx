import { useTranslations } from "#translations";
import { TextList } from "@/components/studio/editor/fields/row-list";
import type { PropsOf } from "../editor-props";
import { AllOrNothing } from "../shared/all-or-nothing";
import { Distractors } from "../shared/distractors";

export function OrderingForm(props: PropsOf<"ordering">) {
  const t = useTranslations("editor");
  return (
    <>
      <TextList
        title={t("ordering.the_right_order")}
        noun={t("ordering.step")}
        hint={t("ordering.learners_get_them_shuffled")}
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
