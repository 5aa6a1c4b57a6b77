import type { Principal } from "@/lib/services/accounts/principal";
import { listCatalogs } from "@/lib/services/catalogs/list-catalogs";
import { listTests } from "@/lib/services/reports/list-tests";
import { settings } from "@/lib/settings";

export interface Integration {
  id: "native" | "assessmentCenter" | "learnosity" | "sana" | "learnApi" | "actions";
  /** What a client is given as its server. */
  address: string;
  /** For a POSIX shell, with an API key in OGIVE_KEY or a client pair in OGIVE_PAIR. */
  command: string;
}

async function someTest(principal: Principal, workspaceId: string) {
  for (const catalog of await listCatalogs(principal, workspaceId)) {
    const test = (await listTests(principal, catalog)).find(({ isRemoved }) => !isRemoved);
    if (test) return { catalog_id: catalog.catalogId, test_id: test.testId };
  }
  return undefined;
}

/** Each protocol, with a command that works in this workspace. Ids hold nothing that a shell reads. */
export async function integrationsOf(principal: Principal, workspaceId: string): Promise<Integration[]> {
  const { publicUrl } = settings();
  const curl = (path: string, ...options: string[]) => [`curl -s '${publicUrl}${path}'`, ...options].join(" ");
  const asBearer = '-H "Authorization: Bearer $OGIVE_KEY"';
  const asPair = '-u "$OGIVE_PAIR"';
  const custom_config = await someTest(principal, workspaceId);
  const token = curl("/v1/adaptive/oauth2/token", asPair, "-d grant_type=client_credentials");
  const first = { api_version: "v1.0.1", session_id: "trial", adaptive_activity: { custom_config }, current_items: [] };
  const next = curl("/v1/adaptive/getNextItems", '-H "Authorization: Bearer $TOKEN"', `-d '${JSON.stringify(first)}'`);
  return [
    {
      id: "native",
      address: `${publicUrl}/api/v1`,
      command: curl("/api/v1/catalogs", asBearer),
    },
    {
      id: "assessmentCenter",
      address: `${publicUrl}/2014-01`,
      command: curl("/2014-01/Forms/.json", asPair),
    },
    {
      id: "learnosity",
      address: `${publicUrl}/v1/adaptive`,
      command: custom_config ? `TOKEN=$(${token} | cut -d'"' -f4)\n${next}` : token,
    },
    {
      id: "sana",
      address: `${publicUrl}/v2`,
      command: curl("/v2/query-catalog-ids", "-X POST", '-H "X-API-KEY: $OGIVE_KEY"'),
    },
    {
      id: "learnApi",
      address: `${publicUrl}/learnapi`,
      command: curl("/learnapi/state", asBearer),
    },
    {
      id: "actions",
      address: `${publicUrl}/actionapi`,
      command: curl("/actionapi/items", asBearer),
    },
  ];
}
