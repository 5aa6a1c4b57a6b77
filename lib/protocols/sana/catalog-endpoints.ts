import type { ApiClient } from "@/lib/services/accounts/principal";
import { authorize } from "@/lib/services/accounts/rights";
import { annotateItems } from "@/lib/services/catalogs/annotate-items";
import { deleteCatalog } from "@/lib/services/catalogs/delete-catalog";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";
import { listCatalogs } from "@/lib/services/catalogs/list-catalogs";
import { publishCatalog } from "@/lib/services/catalogs/publish-catalog";
import { readCatalog } from "@/lib/services/catalogs/read-catalog";
import { bodyLimits, readJsonBody } from "../http/read-body";
import { endpoint, type Endpoint } from "./route";
import { annotationRequest, catalogRequest } from "./schemas";

export const addressOf = ({ workspaceId }: ApiClient, body: { catalog_id: string }): CatalogAddress => ({
  workspaceId,
  catalogId: body.catalog_id,
});

export const upsertCatalog: Endpoint = async (client, request) => {
  // The service checks too; this spares reading a large body for a key that may not write.
  authorize(client, "catalogs:write", client);
  await publishCatalog(client, client.workspaceId, await readJsonBody(request, bodyLimits.catalog, "The catalog"));
};

export const queryCatalog = endpoint(catalogRequest, (client, body) => readCatalog(client, addressOf(client, body)));

export const queryCatalogIds: Endpoint = async (client) => ({
  catalog_ids: (await listCatalogs(client, client.workspaceId)).map(({ catalogId }) => catalogId),
});

export const removeCatalog = endpoint(catalogRequest, (client, body) => deleteCatalog(client, addressOf(client, body)));

export const upsertCatalogAnnotation = endpoint(
  annotationRequest,
  (client, body) => {
    const annotations = body.item_annotations.map(({ item_id, text_plain }) => ({ itemId: item_id, text: text_plain }));
    return annotateItems(client, addressOf(client, body), annotations);
  },
  bodyLimits.catalog,
);
