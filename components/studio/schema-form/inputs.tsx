import { use, useId, useState } from "react";
import { useTranslations } from "#translations";
import { Choice } from "@/components/ui/choice";
import { readBoxNumber, readBoxNumbers } from "@/lib/catalog/box-number";
import { FormFacts, Labelled } from "./labelled";
import { entriesOf, textOf, type NodeProps } from "./schema";

export function Suggested({ suggest, ...input }: { suggest?: string } & React.ComponentProps<"input">) {
  const id = useId();
  const values = use(FormFacts).suggestions[suggest ?? ""];
  return (
    <>
      <input list={values && id} autoComplete="off" {...input} />
      {values && (
        <datalist id={id}>
          {values.map((value) => (
            <option key={value} value={value} />
          ))}
        </datalist>
      )}
    </>
  );
}

export function TextInput(props: NodeProps) {
  const { schema, value, onChange } = props;
  const common = {
    value: textOf(value),
    readOnly: schema.readOnly,
    onChange: ({ target }: { target: { value: string } }) => onChange(target.value || undefined),
  };
  return (
    <div className={schema.multiline ? "col-span-full" : "contents"}>
      <Labelled {...props}>
        {(control) =>
          schema.multiline ? (
            <textarea rows={3} {...control} {...common} style={{ paddingBlock: 8 }} />
          ) : (
            <Suggested suggest={schema.suggest} {...control} {...common} />
          )
        }
      </Labelled>
    </div>
  );
}

/** One number, or several with spaces between. It keeps its own text, so that "0." can be on its way to "0.3". */
export function NumberInput({ isList, ...props }: NodeProps & { isList?: boolean }) {
  const t = useTranslations("quiz.design");
  const [text, setText] = useState(entriesOf(props.value).map(textOf).join(" "));
  function change(typed: string) {
    setText(typed);
    const numbers = readBoxNumbers(typed);
    if (isList) props.onChange(numbers.length > 0 ? numbers : undefined);
    else props.onChange(readBoxNumber(typed, { isWhole: props.schema.type === "integer" }));
  }
  const placeholder = isList ? t("numbers") : textOf(props.schema.default);
  return (
    <Labelled {...props}>
      {(control) => (
        <input
          {...control}
          value={text}
          placeholder={placeholder}
          autoComplete="off"
          onChange={({ target }) => change(target.value)}
        />
      )}
    </Labelled>
  );
}

/** One text to a line. */
export function LinesInput(props: NodeProps) {
  const t = useTranslations("quiz.design");
  const [text, setText] = useState(entriesOf(props.value).map(textOf).join("\n"));
  const names = use(FormFacts).names?.[props.schema.suggest ?? ""];
  const offered = use(FormFacts).suggestions[props.schema.suggest ?? ""] ?? [];
  function change(typed: string) {
    setText(typed);
    const lines = typed.split("\n").flatMap((line) => line.trim() || []);
    props.onChange(lines.length > 0 ? lines : undefined);
  }
  return (
    <Labelled {...props}>
      {(control) => (
        <>
          <textarea
            rows={2}
            placeholder={t("lines")}
            {...control}
            value={text}
            style={{ paddingBlock: 8 }}
            onChange={({ target }) => change(target.value)}
          />
          {offered.length > 0 && (
            <select
              aria-label={t("addTo", { list: props.schema.title ?? props.path })}
              value=""
              className="control min-h-8 w-full min-w-0 text-sm text-muted"
              onChange={({ target }) => change(`${text.trim()}\n${target.value}`.trim())}
            >
              <option value="">{t("addFromCourse")}</option>
              {offered.map((value) => (
                <option key={value} value={value}>
                  {names?.[value] || value}
                </option>
              ))}
            </select>
          )}
        </>
      )}
    </Labelled>
  );
}

export function EnumInput({ words, ...props }: NodeProps & { words: Record<string, string> }) {
  const t = useTranslations("quiz.design");
  const { value, schema, isRequired, onChange } = props;
  const usual = textOf(schema.default);
  return (
    <Labelled {...props}>
      {(control) => (
        <select
          {...control}
          value={textOf(value) || usual}
          onChange={({ target }) => onChange(target.value || undefined)}
        >
          {!isRequired && !usual && <option value="">{t("notSet")}</option>}
          {Object.entries(words).map(([name, label]) => (
            <option key={name} value={name}>
              {label}
            </option>
          ))}
        </select>
      )}
    </Labelled>
  );
}

export function BooleanInput({ schema, value, onChange }: NodeProps) {
  const usual = schema.default === true;
  return (
    <div className="col-span-full">
      <Choice
        checked={typeof value === "boolean" ? value : usual}
        onChange={({ target }) => onChange(target.checked === usual ? undefined : target.checked)}
      >
        {schema.title}
        {schema.description && <span className="block text-xs text-muted">{schema.description}</span>}
      </Choice>
    </div>
  );
}
