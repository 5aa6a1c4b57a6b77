/* Changes to a test's marking for all who take it. Each says how things are to be, so that two teachers undo nothing. */
import { markSchemeOf } from "@/lib/catalog/tests/marks";
import { askableItems, runnableTest } from "@/lib/catalog/tests/test-bank";
import { ID_PATTERN } from "@/lib/catalog/fields";
import { prisma } from "@/lib/db/prisma";
import { failure } from "@/lib/errors";
import { quote } from "@/lib/validation";
import { audit } from "../accounts/audit";
import type { Principal } from "../accounts/principal";
import { visibleLearners } from "../accounts/visible-learners";
import { itemOfAnswerId } from "../testing/accepted-answers";
import { openTest, type PublishedTest, type TestAddress } from "../testing/find-test";
import { regradeTest } from "../testing/regrade-test";
import type { Regrading } from "../testing/rows";
import { listWrongAnswers } from "./wrong-answers";

/** `change` gives nothing if things are already as they should be. `detail` begins the entry in the audit trail. */
function regradeAudited(
  principal: Principal,
  { catalog, definition }: PublishedTest,
  detail: string,
  change: (current: Regrading) => Partial<Regrading> | undefined,
): Promise<void> {
  const testId = definition.test_id;
  return regradeTest({ catalogRowId: catalog.rowId, testId }, async (current, db) => {
    const changed = change(current);
    if (changed)
      await audit(db, principal, catalog.workspaceId, "regrade", `${detail} ${testId} in ${catalog.catalogId}`);
    return changed ?? {};
  });
}

const withOrWithout = (list: readonly string[], entry: string, isIn: boolean) =>
  isIn ? [...list, entry] : list.filter((other) => other !== entry);

/** Gives an answer full marks in every attempt, past, under way and to come; or takes that back. */
export async function setAnswerAccepted(
  principal: Principal,
  address: TestAddress,
  answerId: string,
  isAccepted: boolean,
): Promise<void> {
  const test = await openTest(principal, address, "catalogs:write");
  const onlyItemId = itemOfAnswerId(answerId);
  const learners = await visibleLearners(principal, address);
  const given = ID_PATTERN.test(onlyItemId)
    ? await listWrongAnswers({ ...test, learners }, { onlyItemId, accepted: [answerId] })
    : [];
  const answer = given.find(({ id }) => id === answerId);
  if (!answer && isAccepted) throw failure("conflict", "no_such_wrong_answer");
  const detail = `${isAccepted ? "Accepted" : "Stopped accepting"} ${answer ? quote(answer.text) : "an answer"} for ${onlyItemId} of`;
  await regradeAudited(principal, test, detail, ({ accepted }) =>
    accepted.includes(answerId) === isAccepted
      ? undefined
      : { accepted: withOrWithout(accepted, answerId, isAccepted) },
  );
}

async function wasAsked({ catalog, definition }: PublishedTest, itemId: string): Promise<boolean> {
  const attempt = { enrolment: { catalogRowId: catalog.rowId, testId: definition.test_id } };
  return ID_PATTERN.test(itemId) && (await prisma().response.count({ where: { itemId, attempt }, take: 1 })) > 0;
}

/** Makes a question of a fixed form worth nothing in every attempt, or gives it its points back. */
export async function setQuestionDropped(
  principal: Principal,
  address: TestAddress,
  itemId: string,
  isDropped: boolean,
): Promise<void> {
  const test = await openTest(principal, address, "catalogs:write");
  const { version, definition } = test;
  const runnable = runnableTest(version, definition);
  const askable = askableItems(runnable);
  if (isDropped && runnable.form.type !== "fixed") throw failure("bad_request", "only_fixed_forms_drop");
  if (isDropped && !askable.includes(itemId) && !(await wasAsked(test, itemId)))
    throw failure("not_found", "no_such_item", { id: quote(itemId) });

  const detail = isDropped ? `Dropped ${itemId} from` : `Restored ${itemId} to`;
  await regradeAudited(principal, test, detail, (current) => {
    if (current.dropped.includes(itemId) === isDropped) return undefined;
    const dropped = withOrWithout(current.dropped, itemId, isDropped);
    const { pointsOf } = markSchemeOf(version, definition, dropped);
    const earnsMarks = (id: string) => pointsOf(id) > 0 && runnable.byId.get(id)?.isKeyed === true;
    if (isDropped && !askable.some(earnsMarks)) throw failure("conflict", "last_question_dropped");
    return { dropped };
  });
}

/**
 * Applies today's points, pass mark and levels to the attempts that were begun before them; or has each attempt marked by
 * those that it began with. With `seenVersionId`, the course must not have changed since the teacher looked.
 */
export async function setGradingApplied(
  principal: Principal,
  address: TestAddress,
  isApplied: boolean,
  seenVersionId?: string,
): Promise<void> {
  const test = await openTest(principal, address, "catalogs:write");
  if (isApplied && seenVersionId && seenVersionId !== test.version.id) throw failure("conflict", "course_just_changed");
  const versionId = isApplied ? test.version.id : null;
  const detail = isApplied
    ? "Applied today's points and pass mark to the earlier attempts at"
    : "Gave their own points and pass mark back to the earlier attempts at";
  await regradeAudited(principal, test, detail, (current) =>
    current.versionId === versionId ? undefined : { versionId },
  );
}
