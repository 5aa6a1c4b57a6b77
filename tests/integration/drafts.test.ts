import fc from "fast-check";
import { afterEach, beforeAll, beforeEach, expect, test, vi } from "vitest";
import { DraftStore } from "@/components/studio/editor/draft/draft-store";
import { addItem, deleteItems, editItems } from "@/lib/catalog/parts/edit-items";
import { addTopic, deleteTopic } from "@/lib/catalog/parts/edit-topics";
import { valueAt, withValueAt } from "@/lib/catalog/parts/field-paths";
import { clashId } from "@/lib/catalog/parts/merge";
import { readBytes } from "@/lib/protocols/http/read-bytes";
import { operator } from "@/lib/services/accounts/principal";
import { listCatalogs } from "@/lib/services/catalogs/list-catalogs";
import { publishCatalog } from "@/lib/services/catalogs/publish-catalog";
import { readCatalog } from "@/lib/services/catalogs/read-catalog";
import { listUnpublishedCourses } from "@/lib/services/drafts/course-headings";
import { createCourse } from "@/lib/services/drafts/create-course";
import { discardDraft } from "@/lib/services/drafts/discard-draft";
import { previewItem } from "@/lib/services/drafts/preview-item";
import { publishDraft } from "@/lib/services/drafts/publish-draft";
import { syncDraft } from "@/lib/services/drafts/sync-draft";
import { importQuestions } from "@/lib/services/imports/import-questions";
import { chainCatalog } from "../support/catalogs";
import { useDatabase } from "../support/database";
import { firstOwner, newMember } from "../support/people";

useDatabase();

let [ada, bo, learner, course, catalog] = [];
let courses = 0;
beforeAll(async () => {
  const owner = await firstOwner();
  ada = { ...(await owner.me()), name: "First" };
  bo = { ...(await (await newMember(owner, "default", "author")).me()), name: "Second" };
  learner = { ...bo, roles: new Map([["default", "learner"]]) };
});
beforeEach(async () => {
  catalog = chainCatalog(`c${++courses}`);
  course = { workspaceId: "default", catalogId: catalog.catalog_id };
  await publishCatalog(operator, "default", catalog);
  // The editors save when a test tells them to.
  vi.spyOn(DraftStore.prototype, "schedule").mockImplementation(() => undefined);
});
afterEach(() => vi.restoreAllMocks());

const overTheWire = (value) => JSON.parse(JSON.stringify(value));

/** The browser's side of the editor, on the real services. */
async function openEditor(author) {
  const store = new DraftStore(async (request) => {
    const reply = overTheWire(await syncDraft(author, course, overTheWire(request)));
    return editor.losesReplies ? { failure: { status: 0, message: "Lost" } } : { reply };
  });
  const draft = () => store.view.draft;
  const editor = {
    ...{ store, draft, losesReplies: false },
    item: (id) => draft().parts.get(`item:${id}`),
    set: (id, fields) => store.edit(editItems(draft().parts, [id], () => fields)),
    ask: (id, prompt) => editor.set(id, { content: { ...editor.item(id).content, prompt } }),
    add: (item_id) => store.edit(addItem(draft().layout, { ...catalog.items[1], item_id }, "t1")),
    publish: () => store.sync().then(() => publishDraft(author, course, { revision: draft().revision })),
  };
  await store.sync();
  return editor;
}

const publishedItem = async (id) => (await readCatalog(operator, course)).items.find(({ item_id }) => item_id === id);

test("publishing keeps the parameters, tests and items that were published since the draft began", async () => {
  const editor = await openEditor(ada);
  editor.ask("t1-q1", "Saved before");
  editor.add("mine");
  editor.store.edit(deleteItems(["t1-q3"]));
  await editor.store.sync();
  editor.ask("t1-q2", "Not yet saved");

  const irt = { model: "2PL", a: 1.4, b: -0.3 };
  const tests = [{ test_id: "exam", display_name: "Exam" }];
  const items = [...catalog.items, { ...catalog.items[1], item_id: "imported" }];
  catalog.topics[1].item_refs.push({ item_id: "imported" });
  await publishCatalog(operator, "default", {
    ...catalog,
    tests,
    items: items.map((item) => (item.scorable ? { ...item, irt } : item)),
  });

  expect(await editor.publish()).toMatchObject({ version: 3 });
  expect(await publishedItem("t1-q1")).toMatchObject({ irt, content: { prompt: "Saved before" } });
  expect(await publishedItem("t1-q2")).toMatchObject({ irt, content: { prompt: "Not yet saved" } });
  expect(await publishedItem("t1-q3")).toBeUndefined();
  const published = await readCatalog(operator, course);
  expect(published.tests).toEqual(tests);
  expect(published.topics[1].item_refs.slice(-2)).toEqual([{ item_id: "imported" }, { item_id: "mine" }]);
  expect((await syncDraft(ada, course, {})).entries).toEqual([]);
});

test("two authors' edits of one question collide, lose nothing, and stop publishing until one is chosen", async () => {
  const [first, second] = [await openEditor(ada), await openEditor(bo)];
  expect(second.draft().others).toMatchObject([{ name: "First" }]);
  first.ask("t1-q1", "The first's words");
  first.add("firsts");
  second.ask("t1-q1", "The second's words");
  second.set("t1-q1", { tags: ["new"] });
  second.add("seconds");
  for (const { store } of [first, second, first]) await store.sync();

  expect(first.draft().parts).toEqual(second.draft().parts);
  expect(first.draft().layout.outline.get("t1").itemIds.slice(-2)).toEqual(["firsts", "seconds"]);
  const [clash] = first.draft().clashes.get("item:t1-q1");
  expect(clash).toMatchObject({ field: "content.prompt", by: "First", value: "The first's words" });
  await expect(second.publish()).rejects.toMatchObject({ status: 409, message: /Question 1/ });

  first.store.edit(
    editItems(first.draft().parts, ["t1-q1"], ({ content }) => ({ content: { ...content, prompt: clash.value } })),
    { settles: [clashId(clash)] },
  );
  await first.publish();
  expect(await publishedItem("t1-q1")).toMatchObject({ tags: ["new"], content: { prompt: "The first's words" } });
  await second.store.sync();
  expect(second.draft()).toMatchObject({ version: 2, clashes: new Map() });
});

test("an edit collides with a published change of the same field, and an unseen edit is not published", async () => {
  const [first, second] = [await openEditor(ada), await openEditor(bo)];
  first.set("t1-q1", { display_name: "Drafted" });
  await first.store.sync();
  await expect(publishDraft(bo, course, { revision: second.draft().revision })).rejects.toThrow(
    "First has just changed",
  );
  catalog.items[1].display_name = "Imported";
  await publishCatalog(operator, "default", catalog);
  await expect(first.publish()).rejects.toMatchObject({ status: 409 });
  expect(first.draft().clashes.get("item:t1-q1")).toEqual([{ field: "display_name", value: "Imported", by: null }]);
});

test("two authors who type at random lose no word, and neither's box changes under them", async () => {
  const key = "item:t1-q1";
  const boxes = ["content.prompt", "content.explanation", "content.options.a.text", "content.options.b.feedback"];
  const content = {
    type: "single_choice",
    prompt: "So",
    key: "a",
    options: [
      { id: "a", text: "x" },
      { id: "b", text: "y" },
    ],
  };
  const step = fc.record({ who: fc.nat(1), box: fc.constantFrom(...boxes), saves: fc.boolean() });
  const editors = [await openEditor(ada), await openEditor(bo)];
  let typed = 0;
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 12, maxLength: 12 }), async (steps) => {
      const [first, second] = editors;
      first.set("t1-q1", { content });
      for (const { store } of [first, second]) await store.sync();
      const words = [];
      for (const { who, box, saves } of steps) {
        const { store, item } = editors[who];
        words.push(`w${++typed}.`);
        const text = `${valueAt(item("t1-q1"), box) ?? ""} ${words.at(-1)}`;
        store.edit(new Map([[key, withValueAt(item("t1-q1"), box, text)]]), { burst: key });
        if (saves) for (const editor of [editors[who], editors[1 - who], editors[who]]) await editor.store.sync();
        expect(valueAt(item("t1-q1"), box)).toBe(text);
      }
      for (const { store } of editors) await store.sync();
      const { entries } = await syncDraft(ada, course, {});
      expect(words.filter((word) => !JSON.stringify(entries).includes(word))).toEqual([]);
      for (const { store, item } of editors) store.edit(new Map([[key, item("t1-q1")]]));
      for (const { store } of [first, second, first]) await store.sync();
      expect(first.item("t1-q1")).toEqual(second.item("t1-q1"));
    }),
    { numRuns: 6 },
  );
});

test("typing through lost replies saves the last text, with no collision", async () => {
  const editor = await openEditor(ada);
  editor.losesReplies = true;
  for (const prompt of ["A", "Ab", "Abc"]) {
    editor.ask("t1-q1", prompt);
    expect(await editor.store.sync()).toBe(false);
  }
  editor.losesReplies = false;
  expect(editor.store.view.isSaved).toBe(false);
  await editor.publish();
  expect((await publishedItem("t1-q1")).content.prompt).toBe("Abc");
});

test("undo brings back a deleted topic in its place, and leaves another author's edit", async () => {
  const [first, second] = [await openEditor(ada), await openEditor(bo)];
  first.set("t1-q1", { difficulty: 0.9 });
  first.store.edit(deleteTopic(first.draft().layout, "t2"));
  second.set("t1-q1", { display_name: "Kept" });
  for (const { store } of [first, second, first]) await store.sync();
  expect(second.draft().layout.homes.size).toBe(18);
  first.store.travel("undo");
  first.store.travel("undo");
  await first.publish();
  catalog.items[1].display_name = "Kept";
  expect(await readCatalog(operator, course)).toEqual(catalog);
});

test("an edit that breaks a test is refused by the test's name, and can be discarded", async () => {
  const tests = [{ test_id: "exam", display_name: "Exam", filter: { include_topic_ids: ["t2"] } }];
  await publishCatalog(operator, "default", { ...catalog, tests });
  const editor = await openEditor(ada);
  editor.store.edit(deleteTopic(editor.draft().layout, "t2"));
  await expect(editor.publish()).rejects.toThrow('The test "Exam", filter: matches no question');
  await discardDraft(bo, course);
  await editor.store.sync();
  expect(editor.draft().parts).toEqual(editor.draft().published);
});

test("a new course is seen by its authors alone, and goes when its draft is discarded", async () => {
  course = await createCourse(ada, "default", { name: "Année 1" });
  expect(course.catalogId).toMatch(/^annee-1-/);
  expect(await listUnpublishedCourses(bo, "default")).toMatchObject([{ name: "Année 1" }]);
  expect((await listCatalogs(ada, "default")).map(({ name }) => name)).not.toContain("Année 1");
  await expect((await openEditor(ada)).publish()).rejects.toMatchObject({ status: 400 });
  for (const service of [syncDraft, publishDraft, discardDraft])
    await expect(service(learner, course, {})).rejects.toMatchObject({ status: 403 });
  await expect(createCourse(learner, "default", { name: "Mine" })).rejects.toMatchObject({ status: 403 });
  await discardDraft(bo, course);
  await expect(syncDraft(ada, course, {})).rejects.toMatchObject({ status: 404 });
});

test("an import into a course that is only a draft keeps what was written there", async () => {
  course = await createCourse(ada, "default", { name: "Mixed", description: "Mine" });
  const editor = await openEditor(ada);
  editor.store.edit(addTopic(editor.draft().layout, "t1", "Written", ""));
  editor.add("written");
  await editor.store.sync();
  const file = { name: "more.gift", bytes: Buffer.from("::Sum::1 + 1 = {=2 ~3}") };
  await importQuestions(ada, "default", file, { course: course.catalogId, name: "Mixed", publish: true });
  await editor.publish();
  expect(await readCatalog(operator, course)).toMatchObject({
    description: "Mine",
    items: [{ display_name: "Sum" }, { item_id: "written" }],
  });
});

test("a request that is abandoned half way is the sender's fault", async () => {
  const body = new ReadableStream({ pull: (controller) => controller.error(new Error("aborted")) });
  const request = new Request("http://localhost/", { method: "POST", body, duplex: "half" });
  await expect(readBytes(request, 100, "The item")).rejects.toMatchObject({ status: 400 });
});

test("a change that is not the part that it names is refused, and an unfinished question can be previewed", async () => {
  for (const change of [{ key: "test:exam", to: {} }, { key: "item:other", to: catalog.items[0] }, { key: "details" }])
    await expect(syncDraft(ada, course, { changes: [change] })).rejects.toMatchObject({ status: 400 });
  const preview = previewItem(ada, "default", {
    title: "",
    content: { type: "matching", prompt: "$\\frak{$" },
    response: [],
  });
  expect(preview).toMatchObject({ retry: "Finish the question first.", warnings: [{ path: "content.prompt" }] });
});
