/* The reference, made from the OpenAPI document alone. It has no script, and loads nothing but its own style sheet. */
import { escapeHtml } from "../http/escape-html";
import type { ApiDocument, ApiOperation, Content } from "./document";
import { fieldHtml, prose, schemaHtml } from "./schema-html";

const anchorOf = (name: string) => name.toLowerCase().replace(/\W+/g, "-");

const contentHtml = (title: string, content: Content = {}) =>
  Object.entries(content)
    .map(([type, { schema }]) => `<h3>${title} <span class="type">${type}</span></h3>${schemaHtml(schema)}`)
    .join("");

function operationHtml({ components }: ApiDocument, method: string, path: string, operation: ApiOperation): string {
  const { operationId, summary, description, security, parameters, requestBody, responses } = operation;
  const schemes: Record<string, { description: string }> = components.securitySchemes;
  const ways = security.map((way) => schemes[Object.keys(way)[0] ?? ""]?.description ?? "No credentials");
  const fields = parameters.map(({ name, in: place, schema, required }) =>
    fieldHtml(`${name} (${place})`, schema, required),
  );
  const replies = Object.entries(responses).map(([status, { content }]) =>
    contentHtml(status === "default" ? "Failure" : `Reply ${status}`, content),
  );
  return `<details class="entry" id="${operationId}">
    <summary><span class="method">${method.toUpperCase()}</span> <code>${escapeHtml(path)}</code> <span class="summary">${prose(summary)}</span></summary>
    <div><p>${ways.join(". Or: ")}. ${prose(description)}</p>
    ${fields.length > 0 ? `<h3>Parameters</h3><ul class="fields">${fields.join("")}</ul>` : ""}
    ${contentHtml("Body", requestBody?.content)}${replies.join("")}</div></details>`;
}

export function referencePage(document: ApiDocument): string {
  const { info, servers, tags, paths, components } = document;
  const protocols = tags.map(({ name, description }) => {
    const entries = Object.entries(paths).flatMap(([path, methods]) =>
      Object.entries(methods)
        .filter(([, operation]) => operation.tags.includes(name))
        .map(([method, operation]) => operationHtml(document, method, path, operation)),
    );
    return `<h2 id="${anchorOf(name)}">${name}</h2><p>${prose(description)}</p><div class="card">${entries.join("")}</div>`;
  });
  // A link to something inside a closed `details` opens it.
  const schemas = Object.entries(components.schemas).map(
    ([name, schema]) =>
      `<details class="entry"><summary><code>${name}</code></summary><div id="schema-${name}">${schemaHtml(schema)}</div></details>`,
  );
  const links = [...tags.map(({ name }) => name), "Schemas"].map((name) => `<a href="#${anchorOf(name)}">${name}</a>`);
  return `<!doctype html><html lang="en"><head><meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1"><title>API reference · ${info.title}</title>
    <link rel="icon" href="/icon.svg"><link rel="stylesheet" href="/api/v1/reference.css"></head>
    <body><main><h1>API reference</h1>
    <p>${prose(info.description)} This install is at <code>${escapeHtml(servers[0]?.url ?? "")}</code>.
      Programs can read the <a href="/api/v1/openapi.json">OpenAPI document</a>.</p>
    <nav aria-label="APIs">${links.join("")}</nav>${protocols.join("")}
    <h2 id="schemas">Schemas</h2><div class="card">${schemas.join("")}</div></main></body></html>`;
}
