type SnakeName<Name> = Name extends `${infer First}${infer Rest}`
  ? `${First extends Lowercase<First> ? First : `_${Lowercase<First>}`}${SnakeName<Rest>}`
  : Name;

type Snake<Value> = Value extends Date | string
  ? Value extends Date
    ? string
    : Value
  : Value extends readonly (infer Entry)[]
    ? Snake<Entry>[]
    : Value extends object
      ? { [Name in keyof Value as SnakeName<Name>]: Snake<Value[Name]> }
      : Value;

function convert(value: unknown): unknown {
  if (value instanceof Date) return value.toISOString();
  if (Array.isArray(value)) return value.map(convert);
  if (typeof value !== "object" || value === null) return value;
  const renamed = (name: string) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [renamed(name), convert(field)]));
}

/** A service's value as the wire has it. Not for objects whose keys are users' own. */
export const snakeCased = <Value>(value: Value) => convert(value) as Snake<Value>;
