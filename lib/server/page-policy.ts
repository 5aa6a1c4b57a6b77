import { randomBytes } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";

/** These answer with data, or set a policy of their own. */
const NOT_A_PAGE = /^\/(api|v1|v2|learnapi|actionapi|201[34]-01|_next\/static)(\/|$)/;

export const isPage = (path: string): boolean => !NOT_A_PAGE.test(path);

/** Only script with this response's nonce runs. Next finds the nonce in the request's header, and puts it on its own. */
export function setPagePolicy(request: IncomingMessage, response: ServerResponse, isDev: boolean): void {
  const nonce = `'nonce-${randomBytes(16).toString("base64")}'`;
  const policy = [
    "default-src 'self'",
    `script-src ${nonce} 'strict-dynamic'${isDev ? " 'unsafe-eval'" : ""}`,
    `style-src 'self' ${isDev ? "'unsafe-inline'" : nonce}`,
    // TeX and the charts are laid out with style attributes, which authors' own text cannot have.
    "style-src-attr 'unsafe-inline'",
    "img-src 'self' data: blob: http: https:",
    "font-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'self'",
  ].join("; ");
  request.headers["content-security-policy"] = policy;
  response.setHeader("content-security-policy", policy);
}
