/* A form is a test whose every question can be asked through this API. A battery is a catalog's forms. */
import { askableItems, isExam } from "@/lib/catalog/tests/test-bank";
import { failure } from "@/lib/errors";
import type { PairOrKey } from "@/lib/services/accounts/client-pairs";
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
  client: PairOrKey;
  /** The workspace's own, from which the GUIDs of questions' options are made. */
  optionSecret: string;
  oid: string;
  /** From the query and a form-encoded body, or with `BodyParam=true` the pairs of a JSON one. */
  fields: URLSearchParams;
}

async function formAt(client: PairOrKey, address: TestAddress): Promise<Form | undefined> {
  const opened = await openStatelessTest(client, address);
  const itemIds = askableItems(opened.test);
  if (!itemIds.every((id) => isAskable(opened.version.items.get(id)))) return undefined;
  const name = escapeHtml(opened.definition.display_name || address.testId);
  return { ...opened, address, itemIds, name, oid: formOid(address) };
}

async function allFormsWhere(client: PairOrKey, isWanted: (address: TestAddress) => boolean) {
  const forms = new Map<string, Form>();
  for (const address of (await listTestAddresses(client, client.workspaceId)).filter(isWanted)) {
    const form = await formAt(client, address);
    if (form && !forms.has(form.oid)) forms.set(form.oid, form);
  }
  return [...forms.values()];
}

type Versioned = Pick<StatelessTest, "version" | "definition">;

/** This API lists a form's questions and scores any answers to them, which tells their keys. */
const isClosedTo = ({ isPair }: PairOrKey, { version, definition }: Versioned) =>
  isPair && !definition.delivery.allow_client_pairs && isExam(version, definition);

export function refuseIfClosed(client: PairOrKey, form: Versioned): void {
  if (isClosedTo(client, form)) throw failure("forbidden", "form_is_exam");
}

export async function formsWhere(client: PairOrKey, isWanted: (address: TestAddress) => boolean = () => true) {
  return (await allFormsWhere(client, isWanted)).filter((form) => !isClosedTo(client, form));
}

export async function findForm({ client, oid }: Call): Promise<Form> {
  const [form] = await allFormsWhere(client, (address) => formOid(address) === oid);
  if (!form) throw failure("not_found", "no_such_form");
  refuseIfClosed(client, form);
  return form;
}

export async function listForms({ client, fields }: Call): Promise<Reply<"forms">> {
  const coded = fields.get("CODING_SYSTEM") === "LOINC" ? { LOINC_NUM: "" } : {};
  return { Form: (await formsWhere(client)).map(({ oid, name }) => ({ OID: oid, Name: name, ...coded })) };
}

export async function readForm(call: Call): Promise<Reply<"form">> {
  const { version, itemIds } = await findForm(call);
  return { DateFinished: "", Items: itemIds.map((id, at) => wireItem(formItem(call, version, id), at + 1)) };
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
  if (forms.length === 0) throw failure("not_found", "no_such_battery");
  return { Forms: forms.map((form, at) => ({ FormOID: form.oid, Name: form.name, Order: String(at + 1) })) };
}
