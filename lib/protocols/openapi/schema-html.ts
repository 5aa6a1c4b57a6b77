import { escapeHtml } from "../http/escape-html";
import { REFERENCE, type JsonSchema } from "./json-schema";

type Given = JsonSchema | boolean | undefined;

const plain = (schema: Given | Given[]): JsonSchema =>
  typeof schema === "object" && !Array.isArray(schema) ? schema : {};

/** Text in which backticks mark code. */
export const prose = (text = ""): string => escapeHtml(text).replace(/`([^`]+)`/g, "<code>$1</code>");

const literal = (value: unknown) => `<code>${escapeHtml(JSON.stringify(value))}</code>`;
const choicesOf = ({ oneOf, anyOf }: JsonSchema) => oneOf ?? anyOf ?? [];

function typeOf(schema: JsonSchema): string {
  const name = schema.$ref?.replace(REFERENCE, "");
  if (name) return `<a href="#schema-${name}">${name}</a>`;
  if (schema.enum ?? schema.const !== undefined) return (schema.enum ?? [schema.const]).map(literal).join(" | ");
  if (choicesOf(schema).length > 0) return [...new Set(choicesOf(schema).map(typeOf))].join(" | ");
  if (schema.prefixItems) return `[${schema.prefixItems.map((entry) => typeOf(plain(entry))).join(", ")}]`;
  if (schema.type === "array") return `list of ${typeOf(plain(schema.items))}`;
  if (schema.propertyNames) return `map of ${typeOf(plain(schema.additionalProperties))}`;
  return escapeHtml(schema.format ?? [schema.type ?? "any"].flat().join(" | "));
}

export function fieldHtml(name: string, given: Given, isRequired: boolean): string {
  const schema = plain(given);
  if (schema.not) return "";
  const usual = JSON.stringify(schema.default ?? {}) === "{}" ? "" : `, default ${literal(schema.default)}`;
  const words = [schema.title && `${schema.title}.`, schema.description].filter(Boolean).join(" ");
  const inner = fieldsHtml(schema);
  return `<li><code class="name">${escapeHtml(name)}</code> <span class="type">${typeOf(schema)}${isRequired ? ", required" : ""}${usual}</span>
    ${words && `<p>${prose(words)}</p>`}${inner && `<details><summary>Fields of ${escapeHtml(name)}</summary>${inner}</details>`}</li>`;
}

/** The fields of an object, of each of its kinds, or of its entries. Empty if there are none. */
function fieldsHtml(schema: JsonSchema): string {
  const kinds = choicesOf(schema).flatMap((kind) => {
    const inner = fieldsHtml(kind);
    const tag = plain(kind.properties?.type ?? kind.properties?.model).const;
    return inner ? { inner, label: escapeHtml(kind.title ?? String(tag ?? "Fields")) } : [];
  });
  if (kinds.length > 1)
    return kinds.map(({ inner, label }) => `<details><summary>${label}</summary>${inner}</details>`).join("");
  if (kinds[0]) return kinds[0].inner;
  const entry = schema.items ?? schema.additionalProperties;
  const fields = Object.entries(schema.properties ?? {});
  if (fields.length === 0) return typeof entry === "object" ? fieldsHtml(plain(entry)) : "";
  const rows = fields.map(([name, field]) => fieldHtml(name, field, schema.required?.includes(name) ?? false));
  return `<ul class="fields">${rows.join("")}${plain(entry).description ? fieldHtml("(any other)", plain(entry), false) : ""}</ul>`;
}

export const schemaHtml = (schema: JsonSchema): string =>
  (schema.type === "array" ? `<p>A ${typeOf(schema)}.</p>` : "") +
  (fieldsHtml(schema) || `<p>${schema.description ? prose(schema.description) : typeOf(schema)}</p>`);
