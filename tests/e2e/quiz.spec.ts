import { join } from "node:path";
import { questionCatalog } from "../support/questions";
import { API_KEY } from "../support/server";
import { becomeOwner, button, checkPage, expect, heading, link, test, visit } from "./support/fixtures";

const COURSE = "/studio/default/courses/mixed";
const TYPES = [
  "single_choice",
  "short_text",
  "multiple_choice",
  "matching",
  "ordering",
  "cloze",
  "numeric",
  "open_text",
];
const fold = (within, title) => within.locator("summary", { hasText: title }).click();

async function begin(page, ogive) {
  await ogive.sana.send("upsert-catalog", questionCatalog("mixed", TYPES));
  await becomeOwner(page, ogive);
  async function api(method, path, body = undefined) {
    const headers = { authorization: `Bearer ${API_KEY}` };
    const response = await fetch(`${ogive.address}/api/v1${path}`, { method, headers, body: JSON.stringify(body) });
    const reply = await response.json();
    expect(reply.error).toBeUndefined();
    return reply;
  }
  return api;
}

test("a teacher makes a quiz, mends its marks, changes its pass mark and prints it", async ({ page, ogive }) => {
  const api = await begin(page, ogive);
  await visit(page, `${COURSE}/tests`);
  await link(page, "New quiz").click();
  await expect(page.getByText("8 of 8 questions picked, worth 8 points.")).toBeVisible();
  await page.getByLabel(/^Points for: Which is a mammal/).fill("2,5");
  await page.getByLabel("Pass mark, in percent").fill("50%");
  await page.getByLabel("Time limit, in minutes").fill("ten");
  await button(page, "Create quiz").click();
  await expect(page.getByText("Time limit, in minutes must be a number.")).toBeVisible();
  await page.getByLabel("Time limit, in minutes").fill("10");
  await checkPage(page, "new-quiz");
  await button(page, "Create quiz").click();
  await expect(heading(page, "Quiz 1")).toBeVisible();
  await expect(link(page, "Set for a class")).toBeVisible();
  await checkPage(page, "quiz-new");

  const url = page.url();
  const test_id = url.split("/").at(-1);
  const ofQuiz = `/catalogs/mixed/tests/${test_id}`;
  for (const [user_id, typed, length] of [
    ["ann", "Lutetia", 8],
    ["bob", "lutetia", 8],
    ["cy", "Lyon", 8],
    ["di", "Lyon", 2],
  ]) {
    const { attempt_id } = await api("POST", "/attempts", { catalog_id: "mixed", test_id, user_id });
    const answers = [{ score: 1 }, { response: typed }, { score: 1 }, ...Array(5).fill({ skip: true })];
    for (const [at, answer] of answers.slice(0, length).entries())
      await api("POST", `/attempts/${attempt_id}/answers`, { step: at + 1, ...answer });
  }
  const row = (name) => page.getByRole("row").filter({ has: link(page, name) });
  await visit(page, url);
  await expect(row("ann")).toContainText("3.5 of 9.5, 36.8%");
  await expect(row("di")).toContainText("Under way");

  await link(page, "Results by question").click();
  const question = (number) => page.getByRole("region", { name: `Question ${number}` });
  await question(2)
    .getByRole("button", { name: /Accept for everyone.*lutetia/i })
    .click();
  await expect(question(2)).toContainText("2 of 3 right");
  await button(question(8), "Drop this question").click();
  await expect(button(question(8), "Count it again")).toBeVisible();
  await checkPage(page, "quiz-questions");

  await visit(page, url);
  await expect(row("ann")).toContainText("4.5 of 8.5, 52.9%");
  await link(page, "cy").click();
  const answers = page.getByRole("list", { name: "Each answer in order" }).locator("> li");
  await expect(answers.first()).toContainText("Right");
  await fold(answers.nth(1), "Change the mark");
  await answers.nth(1).getByLabel("Points, out of 1").fill("0,5");
  await answers.nth(1).getByLabel("Comment").fill("Right country.");
  await button(answers.nth(1), "Save the mark").click();
  await expect(page.getByText("4 of 8.5, 47.1%")).toBeVisible();
  await checkPage(page, "quiz-attempt");
  const [result] = (await api("GET", `${ofQuiz}/results?search=cy`)).data;
  expect(result.answers[1]).toMatchObject({ score: 0.5, comment: "Right country.", override: { key_mark: 0 } });
  await button(page, "Undo the override").click();
  await expect(page.getByText("3.5 of 8.5, 41.2%")).toBeVisible();

  await visit(page, `${url}/edit`);
  await expect(page.getByLabel(/^Points for: Which is a mammal/)).toHaveValue("2.5");
  await page.getByLabel("Pass mark, in percent").fill("40");
  await button(page, "Save quiz").click();
  await expect(page.getByText("3 finished attempts and 1 under way")).toBeVisible();
  await expect(row("cy")).toContainText("Not passed");
  await checkPage(page, "quiz-results");
  await button(page, "Apply to these attempts").click();
  await expect(row("cy")).toContainText("Passed");

  await link(page, "Print").click();
  const paper = page.getByRole("article");
  const pdf = (name) => process.env.OGIVE_SCREENSHOTS && page.pdf({ path: join(process.env.OGIVE_SCREENSHOTS, name) });
  await expect(paper).toContainText("8.5 points");
  await expect(paper).toContainText("Shark");
  await checkPage(page, "quiz-paper");
  await pdf("quiz-paper.pdf");
  await link(page, "Show the key").click();
  await expect(paper).not.toContainText("Shark");
  await expect(paper).toContainText("Whale");
  await pdf("quiz-key.pdf");

  const [, second] = (await api("GET", `${ofQuiz}/questions`)).data;
  await api("DELETE", `${ofQuiz}/accepted-answers/${second.wrong_answers[0].answer_id}`);
  await api("DELETE", `${ofQuiz}/dropped-questions/open_text`);
  expect((await api("GET", `${ofQuiz}/results?user_id=ann`)).data[0].result.marks).toMatchObject({
    earned: 3.5,
    possible: 9.5,
  });
  expect((await api("GET", `${ofQuiz}/paper`)).questions).toHaveLength(8);
});

test("a quiz is drawn from topics, and is listed with one that the API made", async ({ page, ogive }) => {
  const api = await begin(page, ogive);
  await visit(page, `${COURSE}/new-quiz`);
  await page.getByLabel("Draw at random from topics").check();
  await page.getByLabel("How many questions").fill("3");
  await fold(page, "Advanced");
  await button(page, "Create quiz").click();
  await expect(heading(page, "Quiz 1")).toBeVisible();
  await api("PUT", "/catalogs/mixed/quizzes/by-api", { display_name: "By API", item_ids: ["numeric"] });
  await link(page, "Quizzes and tests").last().click();
  await expect(page.getByRole("listitem").filter({ hasText: "Quiz 1" })).toContainText("3 questions");
  await expect(link(page, "By API")).toBeVisible();
  await checkPage(page, "quiz-list");
});

test("the full design publishes what its author typed and meant", async ({ page, ogive }) => {
  await begin(page, ogive);
  await visit(page, `${COURSE}/new-test`);
  await page.getByLabel("Name", { exact: true }).fill("Mock exam");
  await fold(page, "Delivery");
  await page.getByLabel("Access code").fill("maple");
  await page.getByLabel("Time for the test, in seconds").fill("3,000");
  await page.getByRole("button", { name: /^Pass or fail/ }).click();
  await fold(page, /^Results/);
  const passMark = page.getByLabel("Pass mark, or the scores");
  await expect(passMark).toHaveValue("50");
  await passMark.fill("0.5");
  await expect(page.getByText("Nearly everyone will be on the same side of the score 0.5")).toBeVisible();
  await passMark.fill("55");
  await fold(page, "Kind of test");
  await page.getByLabel("Kind of test").selectOption("The same items for everyone");
  await button(page, "Publish the test").click();
  await expect(heading(page, "Mock exam")).toBeVisible();

  const { design, delivery } = (await ogive.sana.send("query-catalog", { catalog_id: "mixed" })).tests.at(-1);
  expect(delivery).toMatchObject({ access_code: "maple", time_limit_seconds: 3000 });
  expect([design.report.cuts, design.stop]).toEqual([[0.5], undefined]);
  await link(page, "Edit").click();
  await expect(page.getByLabel("Id", { exact: true })).not.toBeEditable();
});
