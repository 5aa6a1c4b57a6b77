/** The part of JSON Schema that a test's schema uses, with the hints that its zod source adds for this form. */
export interface Schema {
  type?: "object" | "array" | "string" | "number" | "integer" | "boolean";
  title?: string;
  description?: string;
  default?: unknown;
  const?: string;
  enum?: string[];
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema | boolean;
  items?: Schema | false;
  prefixItems?: Schema[];
  oneOf?: Schema[];
  anyOf?: Schema[];
  /** What to call each value of an enum. */
  words?: Record<string, string>;
  /** The list of the course's own values to offer. */
  suggest?: string;
  /** Shown only while a sibling has one of these values. */
  shownFor?: Record<string, string[]>;
  /** Filled in by Ogive, not by the author. */
  computed?: boolean;
  multiline?: boolean;
  readOnly?: boolean;
  /** Abilities that are typed on the scale of the test's scores. */
  isOnScoreScale?: boolean;
}

export interface NodeProps {
  schema: Schema;
  /** As problems name it: `design.stop.max_items`. */
  path: string;
  value: unknown;
  /** `undefined` leaves the field out. */
  onChange: (value: unknown) => void;
  isRequired?: boolean;
}

export const fieldsOf = (value: unknown): Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value) ? (value as Record<string, unknown>) : {};

export const entriesOf = (value: unknown): unknown[] =>
  value === undefined ? [] : Array.isArray(value) ? value : [value];

export const textOf = (value: unknown): string =>
  typeof value === "string" || typeof value === "number" ? String(value) : "";

export function withField(value: unknown, name: string, field: unknown): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries({ ...fieldsOf(value), [name]: field }).filter(([, entry]) => entry !== undefined),
  );
}

/** What a new entry of a list begins as. */
export function blankOf(schema: Schema): unknown {
  if (schema.oneOf?.[0]) return { type: schema.oneOf[0].properties?.type?.const };
  if (schema.enum) return schema.enum[0];
  return schema.type === "object" ? {} : schema.type === "array" ? [] : schema.type === "string" ? "" : 1;
}

/** A list with each of its numbers converted, and cleared of the noise of floating point. */
export function convertNumbers(list: unknown, convert: (value: number) => number): unknown {
  if (!Array.isArray(list)) return list;
  return list.map((entry: unknown) => (typeof entry === "number" ? Number(convert(entry).toFixed(10)) : entry));
}
