import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, test } from "vitest";
import { operator } from "@/lib/services/accounts/principal";
import { restore } from "@/lib/services/install/backup";
import { findPerson } from "@/lib/services/accounts/people";
import { act } from "@/lib/services/learning/player/act";
import { readLearnerReport } from "@/lib/services/reports/learner-reports";
import { actInAttempt } from "@/lib/services/testing/take-attempt";
import { useDatabase } from "../support/database";
import { root } from "../support/folders";
import { observeInstall } from "../support/observe-install";
import { WALLED } from "../support/populate";

const database = useDatabase();
const folder = join(root, "tests", "fixtures");
const releases = readdirSync(folder).flatMap((name) => /^(.*)\.backup$/.exec(name)?.[1] ?? []);

// A restore is followed by a new start, which reads the restored install's secret.
beforeEach(() => void delete globalThis[Symbol.for("ogive.secret")]);

test.each(releases)("the database of release %s opens whole, and its learners go on", async (release) => {
  const { school, seen } = JSON.parse(readFileSync(join(folder, `${release}.json`), "utf8"));
  const { tables } = await restore(root, join(folder, `${release}.backup`), true);
  for (const { name, rows } of tables) expect(await database.sql(`select from ogive.${name}`), name).toHaveLength(rows);
  expect(await observeInstall(school)).toMatchObject(seen);

  const pupil = await findPerson({ id: school.accounts.pupil.id });
  const answer = ({ step }) => ({ type: "answer", step, response: ["b"] });
  expect((await actInAttempt(pupil, school.attempt, answer(seen.attempt))).screen.step).toBe(seen.attempt.step + 1);
  expect((await act(pupil, school.session, answer(seen.session))).screen.step).toBe(seen.session.step + 1);
  expect((await readLearnerReport(operator, WALLED, pupil.id)).events).toBe(2);
});
