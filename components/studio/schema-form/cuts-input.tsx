import { use } from "react";
import { useTranslations } from "#translations";
import { NumberInput } from "./inputs";
import { FormFacts } from "./labelled";
import { convertNumbers, type NodeProps } from "./schema";

/** A design keeps its cuts in theta. They are typed and shown on the scale that its scores are. */
export function CutsInput({ schema, value, onChange, ...props }: NodeProps) {
  const t = useTranslations("quiz.design");
  const { mean, sd } = use(FormFacts).scoreScale;
  return (
    <NumberInput
      {...props}
      key={`${mean} ${sd}`}
      isList
      schema={{
        ...schema,
        title: t("cuts"),
        description: t("cutsHint", { mean, low: mean - 2 * sd, high: mean + 2 * sd }),
      }}
      value={convertNumbers(value, (theta) => mean + sd * theta)}
      onChange={(scores) => onChange(convertNumbers(scores, (score) => (score - mean) / sd))}
    />
  );
}
