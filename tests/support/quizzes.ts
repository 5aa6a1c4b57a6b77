import { vi } from "vitest";
import { nativeRoute } from "@/lib/protocols/native/route";
import { identifyVisitor } from "@/lib/services/accounts/identify-visitor";
import { operator, stranger } from "@/lib/services/accounts/principal";
import { findCatalog } from "@/lib/services/catalogs/find-catalog";
import { publishCatalog } from "@/lib/services/catalogs/publish-catalog";
import { startAttempt } from "@/lib/services/testing/start-attempt";
import { actInAttempt, readAttempt } from "@/lib/services/testing/take-attempt";
import { chainCatalog } from "./catalogs";
import { API_KEY } from "./server";

let published = 0;

/** A fixed form of four questions, whose answers are 1 to 4. `edit` changes the catalog, and `again` publishes a new version. */
export async function publishQuiz(definition = {}, { edit = () => undefined, isPublic = true } = {}) {
  const catalog = chainCatalog(`quiz${++published}`, { topics: 1, questions: 4 });
  catalog.tests = [{ test_id: "t", display_name: "Quiz", design: { form: { type: "fixed" } }, ...definition }];
  const address = { workspaceId: "default", catalogId: catalog.catalog_id, testId: "t" };
  async function again(change) {
    change(catalog);
    await publishCatalog(operator, "default", structuredClone(catalog), { isPublic });
    return findCatalog(address);
  }
  const { rowId } = await again(edit);
  return { address, again, key: { catalogRowId: rowId, testId: "t" } };
}

let stamp = 0;

/** Begins an attempt as a browser does. `save` takes responses by position. */
export async function beginQuiz({ address }, { visitor = stranger, form = {}, sent = [], ...entrance } = {}) {
  const { attemptId: id, cookies } = await startAttempt(visitor, address, entrance, form, sent);
  const person = cookies.length > 0 ? await identifyVisitor(cookies.filter(({ maxAge }) => maxAge > 0)) : visitor;
  const send = (action) => actInAttempt(person, id, action);
  function save(responses, isHandIn = false) {
    const changes = Object.entries(responses).map(([position, response]) => ({
      position: Number(position),
      answer: { response, spentMs: 0, stamp: ++stamp },
    }));
    return send({ type: "save", changes, isHandIn });
  }
  return { id, person, cookies, send, save, screen: async () => (await readAttempt(person, id)).screen };
}

/** Calls /api/v1 in this process. */
export async function callApi(method, path, body = undefined) {
  const headers = { authorization: `Bearer ${API_KEY}` };
  const request = new Request(`http://localhost/api/v1${path}`, { method, headers, body: JSON.stringify(body) });
  const params = Promise.resolve({ path: path.slice(1).split("/") });
  return (await nativeRoute[method](request, { params })).json();
}

/** Moves the server's clock on. */
export function later(seconds) {
  const now = Date.now();
  vi.useFakeTimers({ toFake: ["Date"] });
  vi.setSystemTime(now + seconds * 1000);
}
