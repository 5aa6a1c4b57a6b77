import Ajv from "ajv/dist/2020";
import addFormats from "ajv-formats";
import { expect } from "vitest";
import { API_KEY } from "./server";

export const basic = (id, secret) => ({ authorization: `Basic ${btoa(`${id}:${secret}`)}` });

/**
 * Calls a server, and checks each JSON reply, and each JSON request that succeeds, against the server's own OpenAPI
 * document. `served` has the ids of the operations that have succeeded.
 */
export async function checkedClient(url) {
  const document = await (await fetch(`${url}/api/v1/openapi.json`)).json();
  const ajv = addFormats(new Ajv({ strict: false, inlineRefs: false })).addSchema(document, "api");
  const served = new Set();

  function conform(place, value) {
    const pointer = [...place, "content", "application/json", "schema"].map((part) =>
      encodeURIComponent(part.replaceAll("/", "~1")),
    );
    const validate = ajv.getSchema(`api#/paths/${pointer.join("/")}`);
    expect(validate(value) || validate.errors, place.join(" ")).toBe(true);
  }

  async function call(method, path, body = undefined, headers = { authorization: `Bearer ${API_KEY}` }) {
    const isJson = body?.constructor === Object || Array.isArray(body);
    const response = await fetch(url + path, { method, headers, body: isJson ? JSON.stringify(body) : body });
    const { status, ok } = response;
    const text = await response.text();
    const reply = {
      status,
      text,
      headers: response.headers,
      body: /json/.test(response.headers.get("content-type")) && JSON.parse(text),
    };
    const template = Object.keys(document.paths).find((known) =>
      new RegExp(`^${known.replaceAll(".", "\\.").replace(/\{\w+\}/g, "[^/]+")}$`).test(path.split("?")[0]),
    );
    const operation = document.paths[template]?.[method.toLowerCase()];
    if (!operation || !reply.body) return reply;
    conform([template, method.toLowerCase(), "responses", ok ? String(status) : "default"], reply.body);
    if (ok && isJson) conform([template, method.toLowerCase(), "requestBody"], JSON.parse(JSON.stringify(body)));
    if (ok) served.add(operation.operationId);
    return reply;
  }

  /** The body of a call that must succeed. */
  async function send(method, path, body = undefined, headers = undefined) {
    const reply = await call(method, path, body, headers);
    if (reply.status >= 300) throw new Error(`${method} ${path} answered ${reply.status}: ${reply.text}`);
    return reply.body;
  }
  return { document, served, call, send };
}
