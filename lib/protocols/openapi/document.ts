import { z } from "zod";
import { SCOPE } from "@/lib/formats/selfhosted-protocol";
import { settings } from "@/lib/settings";
import { assessmentCenterDescription } from "../assessment-center/description";
import { actionApi, learnApi } from "../learn-api/dialects";
import { describeLearnApi } from "../learn-api/description";
import { learnosityDescription } from "../learnosity/description";
import { nativeDescription } from "../native/description";
import { sanaDescription } from "../sana/description";
import { securitySchemes, type Described, type Protocol } from "./described";
import { componentSchemas, jsonSchemaOf, type JsonSchema } from "./json-schema";

const healthReply = z.object({ status: z.enum(["ok", "unavailable"]) });

const health: Protocol = {
  name: "Health",
  description: "For a load balancer.",
  security: ["none"],
  error: healthReply,
  operations: [
    {
      id: "health",
      method: "GET",
      path: "/api/health",
      summary: "200 once the database answers and is migrated",
      reply: healthReply,
    },
  ],
};

const protocols = [
  ...[nativeDescription, assessmentCenterDescription, learnosityDescription, sanaDescription],
  ...[describeLearnApi("Learn API", learnApi), describeLearnApi("Web Actions API", actionApi), health],
];

function parametersOf({ path, query, headers = {} }: Described) {
  const text: JsonSchema = { type: "string" };
  const { properties = {}, required = [] } = query ? jsonSchemaOf(query) : {};
  return [
    ...[...path.matchAll(/\{(\w+)\}/g)].map(([, name = ""]) => ({
      name,
      in: "path",
      required: true,
      schema: name === "format" ? { ...text, enum: ["json", "xml"] } : text,
    })),
    ...Object.entries(properties).map(([name, schema]) => ({
      name,
      in: "query",
      required: required.includes(name),
      schema,
    })),
    ...Object.entries(headers).map(([name, description]) => ({
      name,
      in: "header",
      required: false,
      schema: { ...text, description },
    })),
  ];
}

export type Content = Record<string, { schema: JsonSchema }>;

function contentOf({ body, form, file, hasXml }: Pick<Described, "body" | "form" | "file" | "hasXml">): Content {
  return {
    ...(body && { "application/json": { schema: jsonSchemaOf(body) } }),
    ...(form && { "application/x-www-form-urlencoded": { schema: jsonSchemaOf(form) } }),
    ...(file && { "application/octet-stream": { schema: { description: file } } }),
    ...(hasXml && {
      "application/xml": { schema: { description: "The same, with strings as attributes and lists as children." } },
    }),
  };
}

function operationOf(protocol: Protocol, described: Described) {
  const { id, summary, description, body, form, file, reply, hasXml, status = 200 } = described;
  const { security = protocol.security, error = protocol.error, isBodyOptional } = described;
  return {
    operationId: id,
    tags: [protocol.name],
    summary,
    description,
    security: security.map((name) => (name === "none" ? {} : { [name]: name === "accessToken" ? [SCOPE] : [] })),
    parameters: parametersOf(described),
    requestBody:
      (body ?? form ?? file) ? { required: !isBodyOptional, content: contentOf({ body, form, file }) } : undefined,
    responses: {
      [status]: { description: "Success", content: contentOf({ body: reply, hasXml }) },
      default: { description: "Failure", content: contentOf({ body: error, hasXml }) },
    },
  };
}

export type ApiOperation = ReturnType<typeof operationOf>;

/** Every public route of every protocol. */
export function openApiDocument() {
  const paths: Record<string, Record<string, ApiOperation>> = {};
  for (const protocol of protocols)
    for (const described of protocol.operations)
      (paths[described.path] ??= {})[described.method.toLowerCase()] = operationOf(protocol, described);
  return {
    openapi: "3.1.0",
    info: {
      title: "Ogive",
      version: "1",
      description: "Adaptive learning and testing. Keys and client pairs are made in the studio.",
    },
    servers: [{ url: settings().publicUrl }],
    tags: protocols.map(({ name, description }) => ({ name, description })),
    paths,
    components: { schemas: componentSchemas(), securitySchemes },
  };
}

export type ApiDocument = ReturnType<typeof openApiDocument>;
