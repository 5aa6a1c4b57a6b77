import { z } from "zod";
import { id } from "@/lib/catalog/fields";
import { catalogSchema } from "@/lib/catalog/schema";
import { invalidInput } from "@/lib/errors";
import { deleteCatalog } from "@/lib/services/catalogs/delete-catalog";
import { listCatalogs } from "@/lib/services/catalogs/list-catalogs";
import { publishCatalog } from "@/lib/services/catalogs/publish-catalog";
import { readCatalog } from "@/lib/services/catalogs/read-catalog";
import { isRecord, quote } from "@/lib/validation";
import { bodyLimits, parseBody } from "../http/read-body";
import { catalogOf, operation } from "./operation";
import { pageOf, pageQuery, pageSchema } from "./paging";
import { flag, time } from "./schemas";
import { snakeCased } from "./snake-case";

const summary = z.object({
  catalog_id: z.string(),
  name: z.string(),
  description: z.string().nullable(),
  is_public: z.boolean(),
  version: z.int(),
  published_at: time,
  topics: z.int(),
  questions: z.int(),
  cards: z.int(),
});

export const published = z.object({ catalog_id: z.string(), version: z.int() });

const visibility = z.strictObject({
  public: flag.describe("Whether anyone may take it. A new catalog is for members."),
});

const path = "/catalogs/{catalog_id}";

export const catalogOperations = [
  operation(
    {
      id: "listCatalogs",
      method: "GET",
      path: "/catalogs",
      scope: "catalogs:read",
      summary: "List the catalogs, by id",
      query: pageQuery(id),
      reply: pageSchema(summary),
    },
    async ({ client, workspaceId, query: { cursor = "", limit } }) => {
      const later = (await listCatalogs(client, workspaceId)).filter(({ catalogId }) => catalogId > cursor);
      later.sort((first, second) => (first.catalogId < second.catalogId ? -1 : 1));
      return pageOf(snakeCased(later), limit, ({ catalog_id }) => catalog_id);
    },
  ),
  operation(
    {
      id: "publishCatalog",
      method: "PUT",
      path,
      scope: "catalogs:write",
      megabytes: bodyLimits.catalog,
      summary: "Publish a catalog, or a new version of it",
      query: visibility,
      body: catalogSchema,
      reply: published,
      isVerbatim: true,
    },
    async ({ client, workspaceId, params: { catalog_id }, query, bytes }) => {
      const document = await parseBody(bytes, "The catalog");
      if (isRecord(document) && document.catalog_id !== catalog_id)
        throw invalidInput("The catalog", [
          { path: "catalog_id", message: `must be ${quote(catalog_id)}, as in the path` },
        ]);
      return snakeCased(await publishCatalog(client, workspaceId, document, { isPublic: query.public }));
    },
  ),
  operation(
    {
      id: "readCatalog",
      method: "GET",
      path,
      scope: "catalogs:read",
      summary: "Read a catalog as it was sent, with its tests and answer keys",
      reply: catalogSchema,
      isVerbatim: true,
    },
    async (call) => (await readCatalog(call.client, catalogOf(call))) as z.input<typeof catalogSchema>,
  ),
  operation(
    {
      id: "deleteCatalog",
      method: "DELETE",
      path,
      scope: "catalogs:write",
      summary: "Delete a catalog, keeping its learners' answers",
      reply: z.object({}),
    },
    (call) => deleteCatalog(call.client, catalogOf(call)).then(() => ({})),
  ),
];
