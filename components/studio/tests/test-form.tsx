import { use, type ReactNode } from "react";
import { useTranslations } from "#translations";
import { Badge } from "@/components/ui/badge";
import { Fold } from "../fold";
import { FormFacts } from "../schema-form/labelled";
import { Fields, Node } from "../schema-form/node";
import { fieldsOf, textOf, withField, type NodeProps, type Schema } from "../schema-form/schema";

/** One part of a test, folded away. A part with nothing set is left out of the draft. */
function Part(props: NodeProps) {
  const t = useTranslations("quiz.design");
  const { schema, path, value, onChange } = props;
  const problems = use(FormFacts).problems.filter((problem) => problem.path.startsWith(path)).length;
  const badge =
    problems > 0 ? (
      <Badge tone="bad">{t("problems", { count: problems })}</Badge>
    ) : (
      value !== undefined && <Badge tone="accent">{t("set")}</Badge>
    );
  return (
    <Fold title={schema.title ?? path} badge={badge}>
      {schema.properties && schema.description && (
        <p className="col-span-full text-sm text-muted">{schema.description}</p>
      )}
      {schema.properties ? (
        <Fields
          {...props}
          onChange={(changed) => onChange(Object.keys(fieldsOf(changed)).length > 0 ? changed : undefined)}
        />
      ) : (
        <Node {...props} />
      )}
    </Fold>
  );
}

function partsOf(
  schemas: Record<string, Schema | undefined>,
  prefix: string,
  value: unknown,
  onChange: (value: unknown) => void,
) {
  return Object.entries(schemas).map(
    ([name, schema]) =>
      schema && (
        <Part
          // Inputs keep their own text, so a change of the kind of test, which may clear them, mounts them anew.
          key={name === "stop" ? `stop ${textOf(fieldsOf(fieldsOf(value).form).type)}` : name}
          schema={schema}
          path={prefix + name}
          value={fieldsOf(value)[name]}
          onChange={(changed) => onChange(withField(value, name, changed))}
        />
      ),
  );
}

interface Props extends Omit<NodeProps, "path"> {
  isPublished: boolean;
  children: ReactNode;
}

export function TestForm({ schema, value, onChange, isPublished, children }: Props) {
  const t = useTranslations("quiz.design");
  const { filter, delivery, grading, design, ...plain } = schema.properties ?? {};
  if (isPublished) plain.test_id = { ...plain.test_id, readOnly: true, description: t("idIsFixed") };
  const isLearnosity = ["type", "adaptive"].some((name) => name in fieldsOf(fieldsOf(value).design));
  return (
    <div className="card divide-y divide-line">
      <div className="grid gap-4 p-4 sm:grid-cols-2">
        <Fields schema={{ ...schema, properties: plain }} path="" value={value} onChange={onChange} />
      </div>
      {partsOf({ filter, delivery, grading }, "", value, onChange)}
      {isLearnosity ? (
        <p className="p-4 text-sm text-muted">{t.rich("learnosity", { code: (text) => <code>{text}</code> })}</p>
      ) : (
        partsOf(design?.properties ?? {}, "design.", fieldsOf(value).design, (changed) =>
          onChange(withField(value, "design", changed)),
        )
      )}
      {children}
    </div>
  );
}
