import { authorize } from "@/lib/services/accounts/principal";
import { publishCatalog } from "@/lib/services/catalogs/publish-catalog";
import { readCatalog } from "@/lib/services/catalogs/read-catalog";
import { reviewCatalog } from "@/lib/services/catalogs/review-catalog";
import { act } from "@/lib/services/learning/player/act";
import { failureResponse } from "../http/failure";
import { bodyLimits, readJsonBody } from "../http/read-body";
import { browserRoute } from "./browser-route";
import { renewedVisitor } from "./visitor";

export const playerRoute = browserRoute<{ session: string }>(async (person, request, { session }) =>
  act(person, session, await readJsonBody(request, bodyLimits.small)),
);

/** Reviews the file in the body or, with `?publish=public` or `?publish=members`, publishes it. */
export const uploadRoute = browserRoute<{ workspace: string }>(async (person, request, { workspace }) => {
  authorize(person, workspace, "catalogs:write");
  const document = await readJsonBody(request, bodyLimits.catalog, "The file");
  const publish = new URL(request.url).searchParams.get("publish");
  if (publish === null) return reviewCatalog(person, workspace, document);
  return publishCatalog(person, workspace, document, { isPublic: publish === "public" });
});

export async function downloadRoute(
  _: Request,
  { params }: { params: Promise<{ workspace: string; catalog: string }> },
) {
  try {
    const { workspace, catalog } = await params;
    const document = await readCatalog(await renewedVisitor(), { workspaceId: workspace, catalogId: catalog });
    return new Response(JSON.stringify(document, null, 2), {
      headers: {
        "content-type": "application/json",
        // The catalog was found, so its id has only safe characters.
        "content-disposition": `attachment; filename="${catalog}.json"`,
        "cache-control": "no-store",
      },
    });
  } catch (error) {
    return failureResponse(error);
  }
}
