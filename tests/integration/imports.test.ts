import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { strToU8, zipSync } from "fflate";
import { expect, onTestFinished, test } from "vitest";
import { pool } from "@/lib/db/pool";
import { readLog } from "@/lib/formats/read-log";
import { operator } from "@/lib/services/accounts/principal";
import { deleteCatalog } from "@/lib/services/catalogs/delete-catalog";
import { publishCatalog } from "@/lib/services/catalogs/publish-catalog";
import { readCatalog } from "@/lib/services/catalogs/read-catalog";
import { findImage } from "@/lib/services/images/find-image";
import { uploadImage } from "@/lib/services/images/store-images";
import { exportCatalog } from "@/lib/services/imports/export-catalog";
import { startImport } from "@/lib/services/imports/import-job";
import { importQuestions } from "@/lib/services/imports/import-questions";
import { readReview } from "@/lib/services/imports/read-review";
import { sweepImports } from "@/lib/services/imports/sweep-imports";
import { courseForLog } from "@/lib/services/learning/place-log";
import { useDatabase } from "../support/database";
import { scratchFolder } from "../support/folders";
import { resultOf, useWorker } from "../support/jobs";
import { runOgive } from "../support/server";

const database = useDatabase();
useWorker();

const file = (name, content) => ({ name, bytes: Buffer.from(content) });
const publish = (given, options = {}, workspace = "default") =>
  importQuestions(operator, workspace, given, { publish: true, ...options });
const stored = (catalogId, workspaceId = "default") => readCatalog(operator, { workspaceId, catalogId });

const HEADER = "Id,Topic,Question,Option A,Option B,Answer\n";
const svg = (colour) => `<svg xmlns="http://www.w3.org/2000/svg"><rect fill="${colour}"/></svg>`;
const withPicture = (name, colour) =>
  file(
    name,
    zipSync({ "q.csv": strToU8("Question,Answer\n![A box](box.svg) Colour?,red"), "box.svg": strToU8(svg(colour)) }),
  );

test("importing again updates items by id, keeps what the file does not speak of, and says what changed", async () => {
  await publish(
    file(
      "rivers.csv",
      `${HEADER}q1,Europe,Paris?,Seine,Loire,A\nq2,Europe,Rome?,Po,Tiber,A\nq3,Asia,Delhi?,Yamuna,Indus,A`,
    ),
  );
  const edited = await stored("rivers");
  edited.items[1].irt = { model: "2PL", a: 1.4, b: 0.3 };
  edited.topics[0].child_topic_refs_specify_prerequisite_order = true;
  await publishCatalog(operator, "default", edited);

  const again = file(
    "rivers.csv",
    `${HEADER}q1,Europe,Paris?,Seine,Loire,A\nq2,Europe,Rome?,Tiber,Po,A\nq4,Africa,Cairo?,Nile,Niger,A`,
  );
  const { course, entries } = await publish(again);
  expect(course).toMatchObject({ version: 3, changes: { added: 1, changed: 1, unchanged: 1, removed: 0 } });
  expect(entries[1]).toMatchObject({ where: "row 3", fields: ["options", "key"] });
  const { items, topics } = await stored("rivers");
  // The Tiber is still option b, so answers that were given to it still mean it.
  expect(items[1]).toMatchObject({
    irt: edited.items[1].irt,
    content: { key: "b", options: [{ id: "b", text: "Tiber" }, { id: "a" }] },
  });
  expect(topics).toMatchObject([edited.topics[0], edited.topics[1], { display_name: "Africa" }]);

  expect((await publish(again)).course.version).toBe(3);
  await expect(publish(again, { based_on: 2 })).rejects.toThrow("changed since this review");
  expect((await publish(again, { remove_missing: true })).course).toMatchObject({
    questions: 3,
    changes: { removed: 1 },
  });
});

test("an unchanged file leaves what was edited, and clears what it had itself brought", async () => {
  const table = (explanation) =>
    file("seas.csv", `Question,Answer,Explanation\nSaltiest?,Dead,\nRed?,Red,${explanation}`);
  await publish(table("By name"));
  const edited = await stored("seas");
  edited.items[0].content.explanation = "It has no outlet.";
  await publishCatalog(operator, "default", edited);
  expect((await publish(table("By name"))).course).toMatchObject({ version: 2, changes: { unchanged: 2 } });
  await publish(table(""));
  expect((await stored("seas")).items.map(({ content }) => content.explanation)).toEqual([
    "It has no outlet.",
    undefined,
  ]);
});

test("a file's questions decide its course, and its name does not", async () => {
  const book = (name, ...words) =>
    file(name, `Id,Question,Answer\n${words.map((word, at) => `q${at},Spell ${word},${word}`).join("\n")}`);
  const courseFor = async (given) => (await publish(given)).course.catalogId;
  expect(await courseFor(book("Mappe1.csv", "rhythm", "yacht"))).toBe("mappe1");
  expect(await courseFor(book("Mappe1.csv", "accommodation", "embarrassment"))).toBe("mappe1-2");
  expect(await courseFor(book("Renamed.csv", "rhythm", "yacht", "quay"))).toBe("mappe1");

  const colleague = { kind: "key", workspaceId: "default", scopes: ["catalogs:write"] };
  expect((await importQuestions(colleague, "default", book("Mappe1.csv", "rhythm", "yacht"), {})).course).toMatchObject(
    {
      catalogId: "mappe1-3",
      similar: { catalogId: "mappe1" },
    },
  );
  await deleteCatalog(operator, { workspaceId: "default", catalogId: "mappe1" });
  expect(await courseFor(book("Mappe1.csv", "rhythm", "yacht"))).toBe("mappe1-3");
});

test("a log makes a course whose topics have ordinary names, in whichever Unicode form", async () => {
  const rows = ["NFC", "NFD"].map((form, at) => `u,q${at},${"Géométrie plane".normalize(form)},45352.375,1`);
  const log = readLog(Buffer.from(`user_id,item_id,topic_id,timestamp,score\n${rows.join("\n")}`), "log.csv");
  await courseForLog(operator, "default", log, { catalogId: "shapes" });
  expect((await stored("shapes")).topics).toMatchObject([{ display_name: "Géométrie plane", item_refs: [{}, {}] }]);
  expect(new Date(log[0].at).toISOString()).toBe("2024-03-01T09:00:00.000Z");
});

test("nothing is removed as missing while a part of the file is not read", async () => {
  const [paris, rome] = [`${HEADER}q1,,Paris?,Seine,Loire,A`, "q2,,Rome?,Po,Tiber,"];
  await publish(file("banks.csv", `${paris}\n${rome}B`));
  const zipped = (name, text) => zipSync({ "a.csv": strToU8(paris), [name]: strToU8(text) });
  for (const content of [
    `${paris}\n${rome}X`,
    zipped("b.xml", "<quiz><question"),
    zipped("b.csv", "Kysymys,Oikea\nRome?,Tiber\nOslo?,Aker"),
  ]) {
    const { course, warnings } = await publish(file("banks.zip", content), { remove_missing: true });
    expect([course.changes.removed, warnings[0].message]).toEqual([0, expect.stringContaining("no item is removed")]);
  }
});

test("questions without ids are found again by their wording, and a table of parameters updates only those", async () => {
  await publish(file("words.txt", "Dog?{=chien}\n\nCat?{=chat}"));
  expect((await publish(file("words.txt", "Cat?{=chatte}\n\nDog?{=chien}"))).course.changes).toMatchObject({
    added: 0,
    changed: 1,
  });
  await publish(file("pool.csv", "word,Difficulty\nDog?,-1.5"), { course: "words" });
  expect((await stored("words")).items[0]).toMatchObject({
    content: { key: ["chien"] },
    irt: { model: "1PL", b: -1.5 },
  });
});

test("a questionnaire that is imported again without its scale keeps the one that it has", async () => {
  await publish(file("mood.csv", "id,text,reversed\nm1,Calm,0"), { scale: ["Never", "Often"] });
  await publish(file("mood.csv", "id,text,reversed\nm1,Tense,1"));
  expect((await stored("mood")).items[0]).toMatchObject({
    display_name: "Tense",
    content: { prompt: "Tense", reversed: true, options: [{ text: "Never" }, { text: "Often" }] },
  });
});

test("an archive brings a course whole, with its images, to a workspace that has neither", async () => {
  await publish(withPicture("boxes.zip", "red"));
  await pool().query("insert into ogive.workspaces (id, name) values ('other', 'Other')");
  const exported = (format) => exportCatalog(operator, { workspaceId: "default", catalogId: "boxes" }, format);
  expect((await importQuestions(operator, "other", await exported("json"), {})).warnings[0].message).toContain(
    "1 of its images",
  );
  expect((await publish(await exported("zip"), {}, "other")).warnings).toEqual([]);
  expect(await stored("boxes", "other")).toEqual(await stored("boxes"));
  const { rows } = await pool().query("select bytes from ogive.images where workspace_id = 'other'");
  expect(rows.map(({ bytes }) => String(bytes))).toEqual([svg("red")]);
});

test("a review is a job that publishes nothing, is read a page at a time, and leaves nothing after a day", async () => {
  const rows = Array.from({ length: 45 }, (_, at) => `q${at},,Question ${at},x,y,B`);
  const jobId = await startImport(operator, "default", file("many.csv", HEADER + rows.join("\n")), {});
  expect((await resultOf(jobId)).course).toMatchObject({ questions: 45 });
  await expect(stored("many")).rejects.toThrow("No catalog");
  const { items, pages } = await readReview(operator, "default", jobId, { show: "all", page: 3 });
  expect([pages, items.length, items[0].where, items[0].preview.lines.map(({ credit }) => credit)]).toEqual([
    3,
    5,
    "row 42",
    [0, 1],
  ]);
  await expect(readReview(operator, "other", jobId, { show: "all", page: 1 })).rejects.toThrow("no longer kept");

  const { entries } = await importQuestions(operator, "default", withPicture("blue.zip", "blue"), {});
  const [name] = /\w{64}\.svg/.exec(entries[0].item.content.prompt);
  expect(await findImage(name)).toMatchObject({ type: "image/svg+xml" });
  await pool().query(
    "update ogive.images set expires_at = expires_at - interval '25 hours'; update ogive.jobs set finished_at = finished_at - interval '25 hours'",
  );
  await sweepImports();
  expect(await findImage(name)).toBeUndefined();
  await expect(readReview(operator, "default", jobId, { show: "all", page: 1 })).rejects.toThrow("no longer kept");
});

test("an image that no version and no draft shows is removed in time", async () => {
  const upload = async (colour) => (await uploadImage(operator, "default", Buffer.from(svg(colour)))).url;
  const [shown, drafted, unused] = [await upload("teal"), await upload("plum"), await upload("grey")];
  await publish(file("teal.txt", `![A box](${shown}) Colour?{=teal}`));
  await pool().query(
    `with draft as (insert into ogive.drafts (catalog_id) select id from ogive.catalogs where external_id = 'teal' returning catalog_id)
     insert into ogive.draft_entries (catalog_id, key, value, clashes, revision, author_name)
     select catalog_id, 'item:x', $1, '[]', 1, 'Somebody' from draft`,
    [JSON.stringify({ content: { prompt: `![A box](${drafted})` } })],
  );
  await pool().query("update ogive.images set expires_at = expires_at - interval '8 days'");
  await sweepImports();
  const found = await Promise.all([shown, drafted, unused].map((url) => findImage(url.split("/").at(-1))));
  expect(found.map(Boolean)).toEqual([true, true, false]);
});

test("only those who may write catalogs import or upload, and an image is told by its bytes", async () => {
  const reader = { kind: "key", workspaceId: "default", scopes: ["state:read"] };
  const refusal = { code: "forbidden" };
  await expect(startImport(reader, "default", file("a.txt", "So?{T}"), {})).rejects.toMatchObject(refusal);
  await expect(exportCatalog(reader, { workspaceId: "default", catalogId: "rivers" }, "csv")).rejects.toMatchObject(
    refusal,
  );
  await expect(uploadImage(reader, "default", Buffer.from(svg("green")))).rejects.toMatchObject(refusal);
  await expect(uploadImage(operator, "default", Buffer.from("<html><svg/></html>"))).rejects.toThrow("is not a PNG");
});

test("ogive convert needs no database, and ogive import publishes what it wrote", async () => {
  const folder = scratchFolder();
  onTestFinished(folder.remove);
  const [source, archive] = [join(folder.path, "quiz.csv"), join(folder.path, "out.zip")];
  writeFileSync(source, "Kysymys;Vastaus;Muu\nHalf of 3?;1,5;\nNo answer;;");
  const convert = (...args) => runOgive(["convert", source, ...args], { DATABASE_URL: "unusable" });
  expect(await convert()).toMatchObject({ code: 1, stderr: expect.stringContaining("--column NAME=question") });
  const { catalog, problems } = JSON.parse(
    (await convert("--column", "Vastaus=answer", "--output", archive, "--json")).stdout,
  );
  expect([catalog.items[0].content.key, problems]).toEqual([
    1.5,
    [{ where: "row 3", message: '"No answer" is not imported: it has no answer' }],
  ]);

  const { stdout } = await runOgive(["import", archive, "--json"], { DATABASE_URL: database.databaseUrl });
  expect(JSON.parse(stdout)).toMatchObject({ catalog_id: "quiz", version: 1, added: 1 });
  expect(await stored("quiz")).toEqual(catalog);
});
