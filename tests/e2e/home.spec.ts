import { attempt, chainCatalog } from "../support/catalogs";
import { API_KEY } from "../support/server";
import { sql } from "../support/sql";
import { becomeOwner, button, checkPage, expect, fillSignUp, heading, link, test, visit } from "./support/fixtures";

test("a teacher is led from the first steps to who needs help, and is offered nothing that is not theirs", async ({
  page,
  ogive,
  newDevice,
}) => {
  await becomeOwner(page, ogive);
  const tests = [{ test_id: "t", display_name: "Quiz", design: { form: { type: "fixed", items: ["t1-q1"] } } }];
  await ogive.sana.send("upsert-catalog", { ...chainCatalog("chain", { topics: 5 }), tests });
  await link(page, "Members").click();
  await page.getByLabel("Role to invite").selectOption("teacher");
  await button(page, "Create link").click();
  const teacher = await newDevice();
  await visit(teacher, await page.getByLabel("Invitation link").inputValue());
  await fillSignUp(teacher, "Teacher");
  await expect(teacher.locator("[aria-current=step]").getByRole("link")).toHaveText("Make a class");
  await checkPage(teacher, "home-first-steps");

  const call = async (method, path, data) => {
    const headers = { authorization: `Bearer ${API_KEY}` };
    const response = await page.request.fetch(`/api/v1${path}`, { method, headers, data });
    expect(response.ok(), await response.text()).toBe(true);
    return response.json();
  };
  const learners = Array.from({ length: 30 }, (_, at) => ({ user_id: `p${at + 1}`, name: `Pupil ${at + 1}` }));
  await call("PUT", "/classes/7b", { display_name: "7B", learners });
  await call("PUT", "/classes/7b/assignments/a", { catalog_id: "chain", test_id: "t", due_at: "2020-01-01" });
  await sql(
    ogive.databaseUrl,
    "insert into ogive.class_teachers select k.id, p.id from ogive.classes k, ogive.people p where p.name = 'Teacher'",
  );
  const events = Array.from({ length: 20 }, (_, at) =>
    attempt(`t${(at % 5) + 1}-q${(at % 4) + 1}`, Number(at < 5), at),
  );
  await ogive.sana.send("upsert-events", { catalog_id: "chain", user_id: "p7", events });

  const first = await call("GET", "/needs-help?class_id=7b&limit=20");
  const rest = await call("GET", `/needs-help?class_id=7b&cursor=${first.next_cursor}`);
  expect([...first.data, ...rest.data]).toHaveLength(30);
  expect(rest.data.find(({ user_id }) => user_id === "p7").reasons).toEqual([
    { type: "missing_work", assignments: ["Quiz"] },
    { type: "recent_errors", catalog_id: "chain", wrong: 15, answers: 20 },
  ]);

  await visit(teacher, "/studio/default");
  await expect(teacher.getByText("30 learners have not handed in “Quiz”")).toBeVisible();
  await checkPage(teacher, "home-attention");
  await teacher.getByText("1 learner needs help").click();
  await expect(teacher.getByRole("row", { name: /Pupil 7/ })).toContainText("15 of the last 20 answers were wrong");
  await link(teacher, "Everyone (30)").click();
  await link(teacher, "Next").click();
  await expect(teacher.getByRole("row")).toHaveCount(6);
  await checkPage(teacher, "class-help");

  await teacher.setViewportSize({ width: 360, height: 740 });
  await button(teacher, "Menu").click();
  await link(teacher, "Courses").click();
  await expect(link(teacher, "Home")).toBeHidden();
  await teacher.setViewportSize({ width: 1280, height: 800 });
  await link(teacher, "Course chain").click();
  const refused = /^(New quiz|Import|Sharing|Check the|Restore|Edit|Fit the|Members|Advanced: calibration)/;
  for (const name of ["Questions", "Learners", "Results", "Question quality", "Versions", "Overview"]) {
    await link(teacher, name).click();
    await expect(heading(teacher, name === "Overview" ? "Course chain" : name).first()).toBeVisible();
    await expect(teacher.getByText(refused)).toHaveCount(0);
    if (name === "Learners" || name === "Question quality")
      await checkPage(teacher, `teacher-${name.split(" ").at(-1)}`);
  }
  await teacher.emulateMedia({ media: "print" });
  await expect(link(teacher, "Home")).toBeHidden();
});
