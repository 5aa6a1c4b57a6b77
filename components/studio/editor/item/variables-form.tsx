import { useState } from "react";
import { useTranslations } from "#translations";
import type { FormProps } from "@/components/questions/editor-props";
import { readNumber } from "@/lib/catalog/questions/typed-number";
import type { Template, Variable } from "@/lib/catalog/variables/schema";
import { ListField, NumberField, TextField } from "../fields/inputs";
import { FieldRow, Folded, Note } from "../fields/labelled";
import { RowList, TextList, unlessEmpty } from "../fields/row-list";

const STARTS = {
  range: { min: 2, max: 9 },
  list: { one_of: [2, 3, 5] },
  formula: { formula: "" },
} satisfies Record<string, Variable>;

type Kind = keyof typeof STARTS;
type Row = { name: string; variable: Variable };

const kindOf = (variable: Variable): Kind =>
  "formula" in variable ? "formula" : "one_of" in variable ? "list" : "range";

function listIn(typed: string): (number | string)[] {
  // A comma between digits may be a decimal comma, so a list that has one is split at semicolons.
  const entries = typed.split(typed.includes(";") ? ";" : ",").map((entry) => entry.trim());
  return entries.filter(Boolean).map((entry) => {
    const number = readNumber(entry);
    return typeof number === "object" ? number.value : entry;
  });
}

function ListOfValues({
  values,
  path,
  onChange,
}: {
  values: (number | string)[];
  path: string;
  onChange: (values: (number | string)[]) => void;
}) {
  const t = useTranslations("editor");
  const [typed, setTyped] = useState("");
  const isAsTyped = JSON.stringify(listIn(typed)) === JSON.stringify(values);
  const separator = values.some((value) => String(value).includes(",")) ? "; " : ", ";
  return (
    <TextField
      label={t("variables.values")}
      hint={t("variables.values_hint")}
      path={path}
      value={isAsTyped ? typed : values.join(separator)}
      onChange={(text) => {
        setTyped(text);
        onChange(listIn(text));
      }}
    />
  );
}

function Definition({
  variable,
  path,
  onChange,
}: {
  variable: Variable;
  path: string;
  onChange: (variable: Variable) => void;
}) {
  const t = useTranslations("editor");
  if ("one_of" in variable)
    return (
      <ListOfValues
        values={variable.one_of}
        path={`${path}.one_of`}
        onChange={(one_of) => onChange({ ...variable, one_of })}
      />
    );
  const number = (field: "min" | "max" | "step" | "decimals", value: number | undefined) => (
    <NumberField
      label={t(`variables.${field}`)}
      path={`${path}.${field}`}
      value={value}
      onChange={(entered) => onChange({ ...variable, [field]: entered })}
    />
  );
  if ("formula" in variable)
    return (
      <div className="grid grid-cols-[minmax(0,1fr)_7rem] gap-3">
        <TextField
          label={t("variables.kinds.formula")}
          placeholder={t("variables.formula_example")}
          path={`${path}.formula`}
          value={variable.formula}
          onChange={(formula) => onChange({ ...variable, formula })}
        />
        {number("decimals", variable.decimals)}
      </div>
    );
  return (
    <div className="grid grid-cols-3 gap-3">
      {number("min", variable.min)}
      {number("max", variable.max)}
      {number("step", variable.step)}
    </div>
  );
}

const LETTERS = "abcdfghkmnpqrstuvw";

export function VariablesForm({ value: { variables, require }, set, path }: FormProps<Template>) {
  const t = useTranslations("editor");
  const rows = Object.entries(variables ?? {}).map(([name, variable]): Row => ({ name, variable }));
  const isTaken = (name: string) => rows.some((row) => row.name === name);
  // A name that is taken cannot be stored, but it may be on its way to another, as a is to a2.
  const [clash, setClash] = useState<{ of: string; typed: string }>();
  function setRows(next: Row[]) {
    const all = Object.fromEntries(next.map(({ name, variable }) => [name, variable]));
    set(next.length > 0 ? { variables: all } : { variables: undefined, require: undefined });
  }
  return (
    <Folded title={t("variables.title")} isOpen={rows.length > 0}>
      <RowList<Row>
        title={t("variables.list")}
        noun={t("variables.noun")}
        hint={t("variables.hint", { example: "{{a}}" })}
        path={`${path}.variables`}
        rows={rows}
        make={() => ({
          name: Array.from(LETTERS).find((name) => !isTaken(name)) ?? `a${rows.length}`,
          variable: STARTS.range,
        })}
        onChange={setRows}
      >
        {({ name, variable }, change, { label }) => (
          <fieldset aria-label={label} className="min-w-0 space-y-2 rounded-xl border border-line p-3">
            <FieldRow>
              <TextField
                label={t("variables.name")}
                hint={clash?.of === name ? t("variables.name_taken") : undefined}
                value={clash?.of === name ? clash.typed : name}
                onBlur={() => setClash(undefined)}
                onChange={(typed) => {
                  const isClash = typed !== name && isTaken(typed);
                  setClash(isClash ? { of: name, typed } : undefined);
                  if (!isClash) change({ name: typed, variable });
                }}
              />
              <ListField
                label={t("variables.kind")}
                value={kindOf(variable)}
                onChange={(kind) => change({ name, variable: STARTS[kind as Kind] })}
              >
                {(Object.keys(STARTS) as Kind[]).map((kind) => (
                  <option key={kind} value={kind}>
                    {t(`variables.kinds.${kind}`)}
                  </option>
                ))}
              </ListField>
            </FieldRow>
            <Definition
              variable={variable}
              path={`${path}.variables.${name}`}
              onChange={(next) => change({ name, variable: next })}
            />
            <Note path={`${path}.variables.${name}`} subject={name} />
          </fieldset>
        )}
      </RowList>
      {rows.length > 0 && (
        <TextList
          isPlain
          title={t("variables.conditions")}
          noun={t("variables.condition")}
          hint={t("variables.conditions_hint")}
          path={`${path}.require`}
          rows={require}
          onChange={(conditions) => set({ require: unlessEmpty(conditions) })}
        />
      )}
    </Folded>
  );
}
