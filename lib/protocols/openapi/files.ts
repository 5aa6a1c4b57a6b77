import { openApiDocument, type ApiDocument } from "./document";
import { referencePage } from "./reference-page";

/** The colours are those of app/globals.css, whose own address changes with each build. */
const STYLE = `
:root { color-scheme: light dark; --page: light-dark(#f8f8fb, #101018); --surface: light-dark(#fff, #191923);
  --line: light-dark(#e1e1ea, #2f2f40); --ink: light-dark(#1a1a2b, #ededf5); --muted: light-dark(#5a5a70, #a8a8be);
  --accent: light-dark(#4f3fd6, #a9a0ff); }
body { margin: 0; background: var(--page); color: var(--ink); font: 15px/1.55 system-ui, sans-serif; overflow-wrap: anywhere; }
main { max-width: 60rem; margin: auto; padding: 1.5rem 1rem 4rem; }
h2 { margin: 2.5rem 0 0; } h3 { margin: 1.25rem 0 0.25rem; font-size: 1em; } p { margin: 0.25rem 0; color: var(--muted); }
a { color: var(--accent); } code { font: 0.92em ui-monospace, monospace; }
nav { display: flex; flex-wrap: wrap; gap: 0 1.25rem; margin-top: 1rem; } nav a { padding: 0.4rem 0; }
summary { padding: 0.2rem 0; cursor: pointer; }
.card { margin-top: 0.75rem; border: 1px solid var(--line); border-radius: 1rem; background: var(--surface); }
.entry + .entry { border-top: 1px solid var(--line); }
.entry > summary { padding: 0.6rem 1rem; } .entry > div { padding: 0 1rem 1rem; }
.method { display: inline-block; min-width: 3.5rem; color: var(--accent); font-size: 0.8em; font-weight: 700; }
.summary { display: block; color: var(--muted); }
@media (min-width: 40rem) { .summary { margin-left: 4.75rem; } }
.type { color: var(--muted); font-size: 0.9em; font-weight: 400; } .name { font-weight: 600; }
.fields { margin: 0; padding: 0 0 0 0.75rem; border-left: 2px solid var(--line); list-style: none; }
.fields li { padding: 0.25rem 0; } .fields p { margin: 0; }
`;

let made: ApiDocument | undefined;
const document = () => (made ??= openApiDocument());

const files = new Map([
  ["openapi.json", { type: "application/json", text: () => JSON.stringify(document()) }],
  ["reference", { type: "text/html", text: () => referencePage(document()) }],
  ["reference.css", { type: "text/css", text: () => STYLE }],
]);

/** What is served under /api/v1 to anyone. */
export function publicFile(name: string): Response | undefined {
  const file = files.get(name);
  if (!file) return undefined;
  const headers = {
    "content-type": `${file.type}; charset=utf-8`,
    "content-security-policy": "default-src 'none'; style-src 'self'; img-src 'self'",
    "access-control-allow-origin": "*",
    "cache-control": "no-cache",
  };
  return new Response(file.text(), { headers });
}
