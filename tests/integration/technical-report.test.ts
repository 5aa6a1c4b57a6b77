import { beforeAll, expect, test } from "vitest";
import { identifyVisitor } from "@/lib/services/accounts/identify-visitor";
import { operator, stranger } from "@/lib/services/accounts/principal";
import { publishCatalog } from "@/lib/services/catalogs/publish-catalog";
import { readJob } from "@/lib/services/jobs/read-jobs";
import { startTechnicalReport } from "@/lib/services/reports/technical-report";
import { startAttempt } from "@/lib/services/testing/start-attempt";
import { actInAttempt, readAttempt } from "@/lib/services/testing/take-attempt";
import { simulated, spreadItems } from "../support/calibration";
import { itemRefs } from "../support/catalogs";
import { useDatabase } from "../support/database";
import { endOf, resultOf, useWorker } from "../support/jobs";
import { firstOwner, newMember } from "../support/people";

useDatabase();
useWorker();

const items = spreadItems(6).map((item) => ({ ...item, a: 3, b: item.b / 3 }));
const address = { workspaceId: "default", catalogId: "sums", testId: "quiz" };
const MISKEYED = 2;
let owner;

async function take(row) {
  const { attemptId, cookies } = await startAttempt(stranger, address, {}, {});
  const person = await identifyVisitor(cookies);
  let { screen } = await readAttempt(person, attemptId);
  for (const isRight of row) {
    const { id } = screen.item.answer.options.find(({ html }) => html.includes(isRight ? "Right" : "Wrong"));
    ({ screen } = await actInAttempt(person, attemptId, { step: screen.step, type: "answer", response: [id] }));
  }
}

beforeAll(async () => {
  owner = await firstOwner();
  const questions = items.map(({ id }, at) => ({
    item_id: id,
    display_name: `Question <${at + 1}>`,
    scorable: true,
    content: {
      type: "single_choice",
      prompt: `Which, ${at + 1}?`,
      options: ["Right", "Wrong"].map((text) => ({ id: text, text })),
      key: at === MISKEYED ? "Wrong" : "Right",
    },
  }));
  const design = { form: { type: "fixed" } };
  const catalog = {
    catalog_id: "sums",
    display_name: "Sums",
    topics: [{ topic_id: "all", display_name: "All", item_refs: itemRefs(...items.map(({ id }) => id)) }],
    items: questions,
    tests: [
      {
        test_id: "quiz",
        display_name: "Friday quiz",
        design,
        delivery: { allow_back: false },
        grading: { pass_percent: 50 },
      },
    ],
  };
  await publishCatalog(operator, "default", catalog, { isPublic: true });
  for (const row of simulated(items, 40).rows) await take(row);
});

test("a test's report has its learners and its pass mark, and leads with the wrong key", async () => {
  const { html } = await resultOf(startTechnicalReport(await owner.me(), address));
  expect(html).toContain("<h1>Friday quiz</h1>");
  expect(html).toContain("<dt>People</dt><dd>40</dd>");
  expect(/<li>.*<\/li>/.exec(html)[0]).toMatch(/Question &lt;3&gt;.*the strongest people prefer option Right/);
  expect(html).toMatch(/Each cut[^]*?<th scope="row">3<\/th>/);
});

test("a teacher's report has only their own learners, and is theirs to read", async () => {
  const teacher = await (await newMember(owner, "default", "teacher")).me();
  const id = await startTechnicalReport(teacher, address);
  await endOf(id);
  expect(await readJob(teacher, "default", id)).toMatchObject({
    status: "failed",
    error: expect.stringContaining("needs finished attempts"),
  });
  const learner = await (await newMember(owner, "default", "learner")).me();
  await expect(startTechnicalReport(learner, address)).rejects.toMatchObject({ code: "forbidden" });
});
