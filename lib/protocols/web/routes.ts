import { authorize } from "@/lib/services/accounts/principal";
import { publishCatalog } from "@/lib/services/catalogs/publish-catalog";
import { readCatalog } from "@/lib/services/catalogs/read-catalog";
import { reviewCatalog } from "@/lib/services/catalogs/review-catalog";
import { act } from "@/lib/services/learning/player/act";
import { bodyLimits, readJsonBody } from "../http/read-body";
import { browserRoute, fileRoute } from "./browser-route";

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

export const downloadRoute = fileRoute<{ workspace: string; catalog: string }>(
  async (visitor, _, { workspace, catalog }) => ({
    text: JSON.stringify(await readCatalog(visitor, { workspaceId: workspace, catalogId: catalog }), null, 2),
    type: "application/json",
    name: `${catalog}.json`,
  }),
);
