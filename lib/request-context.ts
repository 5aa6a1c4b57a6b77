import { AsyncLocalStorage } from "node:async_hooks";
import { perProcess } from "@/lib/per-process";

export interface RequestContext {
  id: string;
  /** As the server, or the proxy that it trusts, saw it. */
  address: string;
  /** When the last byte of its body was read, in milliseconds since 1970. */
  receivedAt?: number;
}

/** Holds nothing outside a request. */
export const requestContext = perProcess("request", () => new AsyncLocalStorage<RequestContext>());
