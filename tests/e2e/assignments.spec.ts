import { parse } from "csv-parse/sync";
import { readFileSync } from "node:fs";
import { chainCatalog } from "../support/catalogs";
import { API_KEY } from "../support/server";
import { becomeOwner, button, checkPage, expect, fillSignUp, heading, link, test, visit } from "./support/fixtures";

const QUESTIONS = ["t1-q1", "t1-q2", "t1-q3", "t1-q4"];
const row = (page, name) => page.getByRole("row").filter({ hasText: name });

/** A class of simulated learners whom a program runs, and one who comes in a browser. */
async function prepare(ogive, pupil) {
  async function api(method, path, body) {
    const request = { method, headers: { authorization: `Bearer ${API_KEY}` }, body: body && JSON.stringify(body) };
    const reply = await fetch(`${ogive.address}/api/v1${path}`, request);
    expect(reply.status, `${method} ${path}`).toBeLessThan(300);
    return reply.json();
  }
  const quiz = {
    test_id: "quiz",
    display_name: "Counting quiz",
    grading: { pass_percent: 50 },
    design: { form: { type: "fixed", items: QUESTIONS } },
    delivery: { access: "enrolled", feedback: "end", time_limit_seconds: 1200 },
  };
  await api("PUT", "/catalogs/counting", { ...chainCatalog("counting"), tests: [quiz] });
  await visit(pupil, "/sign-up");
  await fillSignUp(pupil, "Pupil");
  await expect(heading(pupil, "Hello, Pupil")).toBeVisible();
  await visit(pupil, "/account");
  const [id] = /[\da-f-]{36}/.exec(await pupil.getByRole("main").innerText());
  const others = ["Early", "Absent", "Ill"].map((name) => ({ user_id: `${name}@school.example`, name }));
  await api("PUT", "/classes/7b", {
    display_name: "Year 7B",
    time_zone: "Europe/London",
    learners: [...others, { user_id: id, name: "Pupil" }],
  });
  async function take(name, scores) {
    const { attempt_id } = await api("POST", "/attempts", {
      catalog_id: "counting",
      test_id: "quiz",
      user_id: `${name}@school.example`,
    });
    for (const [at, score] of scores.entries())
      await api("POST", `/attempts/${attempt_id}/answers`, { step: at + 1, score });
  }
  return { api, take };
}

test("a teacher sets a quiz, watches it, makes exceptions, releases the marks and reads the gradebook", async ({
  page,
  ogive,
  newDevice,
}) => {
  await becomeOwner(page, ogive);
  const pupil = await newDevice();
  const { api, take } = await prepare(ogive, pupil);

  await visit(page, "/studio/default/classes/7b/assignments");
  await link(page, "Set work").click();
  await expect(page.getByRole("radio", { name: "Counting quiz" })).toBeChecked();
  await page.getByLabel("Due").fill("2099-05-28T16:00");
  await page.getByText("More options").click();
  await page.getByLabel("Learners see their marks").selectOption("When I release them");
  await page.getByLabel("Closes").fill("2099-05-01T09:00");
  await button(page, "Set").click();
  await expect(page.getByText("Closes must not be before it is due.")).toBeVisible();
  await checkPage(page, "set-work");
  await page.getByLabel("Closes").fill("");
  await button(page, "Set").click();
  await expect(heading(page, "Counting quiz")).toBeVisible();

  await api("PUT", "/classes/7b/assignments/topics", {
    catalog_id: "counting",
    topic_ids: ["t3"],
    due_at: "2020-01-10",
  });
  await take("Early", [1, 1, 1, 0]);
  await visit(pupil, "/learn");
  await expect(pupil.getByRole("listitem").first()).toContainText("Overdue");
  await checkPage(pupil, "to-do");
  await link(pupil, "Start Counting quiz").click();
  await button(pupil, "Begin").click();
  await pupil.getByLabel("Your answer").fill("1");
  await expect(pupil.getByText("Saved", { exact: true })).toBeVisible();

  // The page finds these out by itself.
  await expect(row(page, "Early")).toContainText("3 of 4, 75%");
  await expect(row(page, "Pupil")).toContainText("1 of 4 answered");
  await button(page, "+5 min for Pupil").click();
  await expect(row(page, "Pupil")).toContainText(/2[45] minutes left/);
  await button(page, "Adjust for Ill").click();
  await page.getByLabel("Excused").check();
  await checkPage(page, "assignment-exception");
  await button(page, "Save").click();
  await expect(row(page, "Ill")).toContainText("Excused");
  await checkPage(page, "assignment-live");
  await button(page, "Hand in for Pupil").click();
  await button(page, "Yes, go ahead").click();
  await expect(row(page, "Pupil")).toContainText("1 of 4, 25%");

  await visit(pupil, "/learn");
  await expect(pupil.getByText("Your teacher has not released the marks.")).toBeVisible();
  await button(page, "Release marks").click();
  await expect(page.getByText("You have released the marks.")).toBeVisible();
  await visit(pupil, "/learn");
  await expect(pupil.getByText("1 of 4, 25%")).toBeVisible();
  await checkPage(pupil, "came-back");
  await button(pupil, "Practise Topic t3").click();
  await expect(pupil.locator("article")).toBeVisible();

  await link(page, "Assignments").click();
  await expect(page.getByText("2 of 3 done")).toBeVisible();
  await checkPage(page, "assignments");
  await link(page, "Gradebook").click();
  await expect(row(page, "Absent")).toContainText("Missing");
  await link(page, "Sort by Counting quiz").click();
  await expect(page.getByRole("rowheader")).toHaveText(["Class average", "Absent", "Pupil", "Early", "Ill"]);
  await checkPage(page, "gradebook");
  const [download] = await Promise.all([page.waitForEvent("download"), link(page, "Download CSV").click()]);
  const file = parse(readFileSync(await download.path()), { bom: true, columns: true });
  expect(file.map((learner) => learner["Counting quiz (%)"])).toEqual(["", "75", "", "25"]);
  await link(page, "Early").click();
  await expect(row(page, "Counting quiz")).toContainText("3 of 4, 75%");
  await checkPage(page, "learner-report");

  const { rows } = await api("GET", "/classes/7b/gradebook");
  expect(rows[1]).toMatchObject({
    user_id: "Early@school.example",
    name: "Early",
    grades: [
      { assignment_id: "topics", status: "missing", percent: null },
      { status: "done", percent: 75 },
    ],
  });
});
