import { failure } from "@/lib/errors";
import type { Person, Visitor } from "@/lib/services/accounts/principal";
import { settings } from "@/lib/settings";
import { json } from "../http/failure";
import { asVisitor, failureForPage } from "./as-visitor";

/** Cookies travel with a request from any page, so one that changes something must come from a page of ours. */
export function isFromOurPage({ headers }: Request): boolean {
  const origin = headers.get("origin") ?? "";
  return origin === settings().publicUrl || (URL.canParse(origin) && new URL(origin).host === headers.get("host"));
}

/** A JSON route for Ogive's own pages, signed in by cookie. These are not a public contract. */
export function browserRoute<Params>(handle: (person: Person, request: Request, params: Params) => Promise<unknown>) {
  return async (request: Request, { params }: { params: Promise<Params> }): Promise<Response> => {
    if (!isFromOurPage(request)) return failureForPage(request, failure("forbidden", "cross_site_request"));
    return asVisitor(request, async (visitor) => {
      if (visitor.kind !== "person") throw failure("unauthorized", "signed_out");
      return json(await handle(visitor, request, await params));
    });
  };
}

/** A file to download, for whoever is signed in. */
export function fileRoute<Params>(
  make: (visitor: Visitor, request: Request, params: Params) => Promise<{ text: BodyInit; type: string; name: string }>,
) {
  return (request: Request, { params }: { params: Promise<Params> }): Promise<Response> =>
    asVisitor(request, async (visitor) => {
      const { text, type, name } = await make(visitor, request, await params);
      const disposition = `attachment; filename="${name.replace(/[^\w.-]/g, "_")}"`;
      return new Response(text, {
        headers: {
          "content-type": text instanceof Uint8Array && !type.startsWith("text/") ? type : `${type}; charset=utf-8`,
          "content-disposition": disposition,
          "cache-control": "no-store",
        },
      });
    });
}
