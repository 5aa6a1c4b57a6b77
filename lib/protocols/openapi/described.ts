/* How a protocol describes itself, in the zod schemas that it runs on. */
import type { z } from "zod";
import { SCOPE } from "@/lib/formats/selfhosted-protocol";

export const securitySchemes = {
  apiKey: { type: "http", scheme: "bearer", description: "An API key, as a bearer token" },
  sanaKey: { type: "apiKey", in: "header", name: "X-API-KEY", description: "An API key, in X-API-KEY" },
  clientPair: { type: "http", scheme: "basic", description: "A client pair, by Basic authentication" },
  learnerToken: { type: "http", scheme: "bearer", description: "A token from auth, as a bearer token" },
  accessToken: {
    type: "oauth2",
    description: "An access token, as a bearer token",
    flows: { clientCredentials: { tokenUrl: "/v1/adaptive/oauth2/token", scopes: { [SCOPE]: "Ask for items" } } },
  },
};

type Security = (keyof typeof securitySchemes | "none")[];

export interface Described {
  id: string;
  method: "GET" | "POST" | "PUT" | "DELETE";
  path: string;
  summary: string;
  description?: string;
  security?: Security;
  /** What each optional header is for. */
  headers?: Record<string, string>;
  query?: z.ZodType;
  /** As JSON. */
  body?: z.ZodType;
  form?: z.ZodType;
  /** What the file is, where the body is one. */
  file?: string;
  isBodyOptional?: boolean;
  /** 200 if none is given. */
  status?: number;
  reply: z.ZodType;
  hasXml?: boolean;
  error?: z.ZodType;
}

export interface Protocol {
  name: string;
  description: string;
  /** Any one of them. */
  security: Security;
  error: z.ZodType;
  operations: Described[];
}
