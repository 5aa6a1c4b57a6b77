/* A form made from a schema. These components call each other as the schema nests, and so share a file. */
import { Plus, Trash2 } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useTranslations } from "#translations";
import { Button } from "@/components/ui/button";
import { Choice } from "@/components/ui/choice";
import { unseen } from "@/components/ui/text-tags";
import { CutsInput } from "./cuts-input";
import { BooleanInput, EnumInput, LinesInput, NumberInput, Suggested, TextInput } from "./inputs";
import { Group, Labelled, Nested } from "./labelled";
import { blankOf, entriesOf, fieldsOf, textOf, withField, type NodeProps, type Schema } from "./schema";

export function Fields({ schema, path, value, onChange }: NodeProps) {
  const fields = fieldsOf(value);
  return Object.entries(schema.properties ?? {}).map(([name, field]) => {
    const isRelevant = Object.entries(field.shownFor ?? {}).every(([sibling, values]) =>
      values.includes(textOf(fields[sibling])),
    );
    if (field.const !== undefined || field.computed || (!isRelevant && fields[name] === undefined)) return null;
    const own = { path: path ? `${path}.${name}` : name, isRequired: schema.required?.includes(name) };
    return (
      <Node
        key={name}
        schema={field}
        value={fields[name]}
        onChange={(changed) => onChange(withField(value, name, changed))}
        {...own}
      />
    );
  });
}

/** An object whose being there means something, so it is switched on and off. */
function Section(props: NodeProps) {
  const { schema, value, onChange, isRequired } = props;
  if (isRequired) return <Fields {...props} />;
  return (
    <div className="col-span-full grid gap-2">
      <Choice checked={value !== undefined} onChange={({ target }) => onChange(target.checked ? {} : undefined)}>
        {schema.title}
        {schema.description && <span className="block text-xs text-muted">{schema.description}</span>}
      </Choice>
      <Nested>{value !== undefined && <Fields {...props} />}</Nested>
    </div>
  );
}

function Kinds({ kinds, ...props }: NodeProps & { kinds: Schema[] }) {
  const typeOf = (kind: Schema) => kind.properties?.type?.const ?? "";
  const { type } = fieldsOf(props.value);
  const chosen = kinds.find((kind) => typeOf(kind) === type);
  const words = Object.fromEntries(kinds.map((kind) => [typeOf(kind), kind.title ?? typeOf(kind)]));
  return (
    <div className="col-span-full grid gap-2 sm:grid-cols-2">
      <EnumInput
        {...props}
        words={words}
        value={type}
        onChange={(changed) => props.onChange(changed && { type: changed })}
      />
      <Nested>{chosen && <Fields key={textOf(type)} {...props} schema={chosen} />}</Nested>
    </div>
  );
}

interface RowsProps extends NodeProps {
  rows: ReactNode[];
  noun: string;
  onAdd: () => void;
  onRemove: (at: number) => void;
}

function Rows({ rows, noun, onAdd, onRemove, ...props }: RowsProps) {
  const t = useTranslations("quiz.design");
  // Inputs keep their own text, so after a removal the rows are mounted anew.
  const [removals, setRemovals] = useState(0);
  return (
    <Group {...props}>
      {rows.map((row, at) => (
        <div key={`${removals} ${at}`} className="grid grid-cols-[minmax(0,1fr)_auto] items-start gap-1">
          <div className="grid min-w-0">
            <Nested>{row}</Nested>
          </div>
          <Button
            variant="quiet"
            size="small"
            aria-label={t("removeRow", { noun, number: at + 1 })}
            onClick={() => {
              setRemovals(removals + 1);
              onRemove(at);
            }}
          >
            <Trash2 aria-hidden size={16} />
          </Button>
        </div>
      ))}
      <Button variant="secondary" size="small" className="justify-self-start" onClick={onAdd}>
        <Plus aria-hidden size={14} />
        {t.rich("addRow", { noun, list: props.schema.title ?? "", unseen })}
      </Button>
    </Group>
  );
}

function List({ entry, ...props }: NodeProps & { entry: Schema }) {
  const t = useTranslations("quiz.design");
  const entries = entriesOf(props.value);
  const change = (changed: unknown[]) => props.onChange(changed.length > 0 ? changed : undefined);
  const title = entry.title ?? t("method");
  const rows = entries.map((value, at) => (
    <Node
      key={at}
      isRequired
      schema={{ ...entry, title: `${title} ${at + 1}` }}
      path={`${props.path}[${at}]`}
      value={value}
      onChange={(changed) => change(entries.with(at, changed ?? blankOf(entry)))}
    />
  ));
  return (
    <Rows
      {...props}
      rows={rows}
      noun={title.toLowerCase()}
      onAdd={() => change([...entries, blankOf(entry)])}
      onRemove={(at) => change(entries.toSpliced(at, 1))}
    />
  );
}

/** It keeps its own rows, since a key that is being typed may for a moment be empty or equal to another. */
function Dictionary({ entry, ...props }: NodeProps & { entry: Schema }) {
  const t = useTranslations("quiz.design");
  const [pairs, setPairs] = useState(Object.entries(fieldsOf(props.value)));
  function change(changed: [string, unknown][]) {
    setPairs(changed);
    const named = changed.filter(([key]) => key !== "");
    props.onChange(named.length > 0 ? Object.fromEntries(named) : undefined);
  }
  const title = t("keyName", { of: props.schema.suggest ?? "" });
  const rows = pairs.map(([key, value], at) => [
    <Labelled key="key" schema={{ title }} path="">
      {(control) => (
        <Suggested
          {...control}
          suggest={props.schema.suggest}
          value={key}
          onChange={({ target }) => change(pairs.with(at, [target.value, value]))}
        />
      )}
    </Labelled>,
    <Node
      key="value"
      schema={{ suggest: "values", ...entry }}
      path={`${props.path}.${key}`}
      value={value}
      onChange={(changed) => change(pairs.with(at, [key, changed ?? blankOf(entry)]))}
    />,
  ]);
  return (
    <Rows
      {...props}
      rows={rows}
      noun={title.toLowerCase()}
      onAdd={() => change([...pairs, ["", blankOf(entry)]])}
      onRemove={(at) => change(pairs.toSpliced(at, 1))}
    />
  );
}

const isNumeric = ({ type }: Schema) => type === "number" || type === "integer";

export function Node(props: NodeProps): ReactNode {
  const { schema } = props;
  // "One, or a list of them" is edited as a list.
  const { items: entry } = schema.anyOf?.find(({ type }) => type === "array") ?? schema;
  if (schema.isOnScoreScale) return <CutsInput {...props} />;
  if (schema.oneOf) return <Kinds {...props} kinds={schema.oneOf} />;
  if (schema.enum)
    return <EnumInput {...props} words={schema.words ?? Object.fromEntries(schema.enum.map((name) => [name, name]))} />;
  if (schema.prefixItems || (entry && isNumeric(entry))) return <NumberInput {...props} isList />;
  if (entry)
    return entry.type === "string" && !entry.enum ? <LinesInput {...props} /> : <List {...props} entry={entry} />;
  if (schema.properties) return <Section {...props} />;
  if (typeof schema.additionalProperties === "object")
    return <Dictionary {...props} entry={schema.additionalProperties} />;
  if (schema.type === "boolean") return <BooleanInput {...props} />;
  return isNumeric(schema) ? <NumberInput {...props} /> : <TextInput {...props} />;
}
