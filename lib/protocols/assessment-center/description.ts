import type { Described, Protocol } from "../openapi/described";
import { endpoints, type Endpoint } from "./endpoints";
import { replies } from "./schemas";

function describe({ path, summary, reply, fields, json }: Endpoint): Described[] {
  const name = path.split("/")[2] ?? "";
  const id = path.endsWith("/") ? `List${name}` : name;
  const common = { path: `${path}.{format}`, summary, reply, hasXml: true };
  return [
    { ...common, id: `get${id}`, method: "GET", query: fields },
    { ...common, id: `post${id}`, method: "POST", query: fields, form: fields, body: json, isBodyOptional: true },
  ];
}

export const assessmentCenterDescription: Protocol = {
  name: "Assessment Center",
  description:
    "`format` is `json` or `xml`. Fields go in the query or in a form. Every value is a string, escaped for HTML.",
  security: ["clientPair"],
  error: replies.error,
  operations: endpoints.flatMap(describe),
};
