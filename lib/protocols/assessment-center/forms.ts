/* A form is a test whose every question can be asked through this API. A battery is a catalog's forms. */
import { askableItems } from "@/lib/catalog/tests/test-bank";
import { OgiveError } from "@/lib/errors";
import type { ApiClient } from "@/lib/services/accounts/principal";
import type { TestAddress } from "@/lib/services/testing/find-test";
import { listTestAddresses, openStatelessTest, type StatelessTest } from "@/lib/services/testing/stateless";
import { escapeHtml } from "../http/escape-html";
import { formItem, isAskable, wireItem } from "./items";
import type { Reply } from "./schemas";
import { batteryOid, formOid } from "./values";

export interface Form extends StatelessTest {
  address: TestAddress;
  oid: string;
  /** Escaped. */
  name: string;
  itemIds: string[];
}

/** What every endpoint is given. `oid` is in upper case, and empty for a list. */
export interface Call {
  client: ApiClient;
  oid: string;
  /** From the query and a form-encoded body, or with `BodyParam=true` the pairs of a JSON one. */
  fields: URLSearchParams;
}

async function formAt(client: ApiClient, address: TestAddress): Promise<Form | undefined> {
  const opened = await openStatelessTest(client, address);
  const itemIds = askableItems(opened.test);
  if (!itemIds.every((id) => isAskable(opened.version.items.get(id)))) return undefined;
  const name = escapeHtml(opened.definition.display_name || address.testId);
  return { ...opened, address, itemIds, name, oid: formOid(address) };
}

export async function formsWhere(client: ApiClient, isWanted: (address: TestAddress) => boolean = () => true) {
  const forms = new Map<string, Form>();
  for (const address of (await listTestAddresses(client, client.workspaceId)).filter(isWanted)) {
    const form = await formAt(client, address);
    if (form && !forms.has(form.oid)) forms.set(form.oid, form);
  }
  return [...forms.values()];
}

export async function findForm({ client, oid }: Call): Promise<Form> {
  const [form] = await formsWhere(client, (address) => formOid(address) === oid);
  if (!form) throw new OgiveError("not_found", "There is no such form.");
  return form;
}

export async function listForms({ client, fields }: Call): Promise<Reply<"forms">> {
  const coded = fields.get("CODING_SYSTEM") === "LOINC" ? { LOINC_NUM: "" } : {};
  return { Form: (await formsWhere(client)).map(({ oid, name }) => ({ OID: oid, Name: name, ...coded })) };
}

export async function readForm(call: Call): Promise<Reply<"form">> {
  const { version, itemIds } = await findForm(call);
  return { DateFinished: "", Items: itemIds.map((id, at) => wireItem(formItem(version, id), at + 1)) };
}

export async function listBatteries({ client }: Call): Promise<Reply<"batteries">> {
  const catalogs = new Set((await formsWhere(client)).map(({ version }) => version.catalog));
  return {
    Battery: [...catalogs].map(({ catalog_id: id, display_name }) => ({
      OID: batteryOid(id),
      Name: escapeHtml(display_name || id),
    })),
  };
}

export async function readBattery({ client, oid }: Call): Promise<Reply<"battery">> {
  const forms = await formsWhere(client, ({ catalogId }) => batteryOid(catalogId) === oid);
  if (forms.length === 0) throw new OgiveError("not_found", "There is no such battery.");
  return { Forms: forms.map((form, at) => ({ FormOID: form.oid, Name: form.name, Order: String(at + 1) })) };
}
