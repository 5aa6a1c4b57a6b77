import { AsyncLocalStorage } from "node:async_hooks";
import { perProcess } from "@/lib/per-process";

export interface RequestContext {
  id: string;
  /** As the server, or the proxy that it trusts, saw it. */
  address: string;
}

/** Holds nothing outside a request. */
export const requestContext = perProcess("request", () => new AsyncLocalStorage<RequestContext>());
