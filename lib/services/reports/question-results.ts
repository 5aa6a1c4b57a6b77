import { z } from "zod";
import { markedBy } from "@/lib/catalog/questions";
import { readablePrompt } from "@/lib/catalog/questions/readable-prompt";
import { markSchemeOf } from "@/lib/catalog/tests/marks";
import { askableItems, runnableTest } from "@/lib/catalog/tests/test-bank";
import { contentAsAsked } from "@/lib/catalog/variables/asked";
import { hasVariables } from "@/lib/catalog/variables/variant";
import { prisma } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import type { SafeHtml } from "@/lib/formats/markdown";
import type { Principal } from "../accounts/principal";
import { loadVersion } from "../catalogs/versions";
import { listWrongAnswers, type WrongAnswer } from "../marking/wrong-answers";
import { render } from "../questions/present";
import { rightAnswersOf, type RightAnswer } from "../questions/right-answers";
import type { TestAddress } from "../testing/find-test";
import { readRegrading } from "../testing/regrade-test";
import { openReportedTest } from "./attempt-reports";

const MOST_WRONG_ANSWERS = 20;

const tallyColumns = {
  /** How many finished attempts reached it. The next five add up to that. */
  asked: z.int(),
  right: z.int(),
  partly: z.int(),
  wrong: z.int(),
  blank: z.int(),
  unmarked: z.int(),
  /** From 0 to 1, of those that have a mark. */
  meanScore: z.number().nullable(),
};

const tallyItems = sql(
  `select r.item_id as "itemId", (array_agg(r.version_id order by a.started_at desc))[1] as "versionId",
     count(*)::int as asked, avg(r.mark) as "meanScore",
     (count(*) filter (where r.mark = 1))::int as "right",
     (count(*) filter (where r.mark > 0 and r.mark < 1))::int as partly,
     (count(*) filter (where r.mark = 0 and r.outcome = 'answered'))::int as wrong,
     (count(*) filter (where coalesce(r.mark, 0) = 0 and r.outcome <> 'answered'))::int as blank,
     (count(*) filter (where r.mark is null and r.outcome = 'answered'))::int as unmarked
   from ogive.responses r join ogive.attempts a on a.id = r.attempt_id join ogive.test_enrolments e on e.id = a.enrolment_id
   where e.catalog_id = $catalogRowId and e.test_id = $testId and not e.is_preview and a.finished_at is not null
     and ($learners::text[] is null or e.user_id = any($learners))
   group by r.item_id order by r.item_id`,
  { itemId: z.string(), versionId: z.string(), ...tallyColumns },
);

type Tally = z.output<z.ZodObject<typeof tallyColumns>>;

const NOT_ASKED: Tally = { asked: 0, right: 0, partly: 0, wrong: 0, blank: 0, unmarked: 0, meanScore: null };

export interface QuestionResult extends Tally {
  itemId: string;
  /** Its place in the test's order, from 1. */
  number: number;
  name: string;
  prompt?: SafeHtml;
  rightAnswers: RightAnswer[];
  /** Only in a fixed form: what it is worth unless it is dropped. */
  points?: number;
  isDropped: boolean;
  isRating: boolean;
  hasVariables: boolean;
  /** The commonest, and all that are accepted. */
  wrongAnswers: (WrongAnswer & { html: SafeHtml[]; isAccepted: boolean })[];
}

export interface QuestionResults {
  testName: string;
  isRemoved: boolean;
  total: number;
  questions: QuestionResult[];
}

/** In the test's order, or with the lowest mean first. Of a draw or an adaptive test, only the questions that were asked. */
export async function readQuestionResults(
  principal: Principal,
  address: TestAddress,
  { isHardestFirst = false, offset = 0, limit = Infinity } = {},
): Promise<QuestionResults> {
  const test = await openReportedTest(principal, address);
  const { version, definition } = test;
  const key = { catalogRowId: test.catalog.rowId, testId: address.testId };
  const rows = await tallyItems.all(prisma(), { ...key, learners: test.learners.ids });
  const tallies = new Map(rows.map((row) => [row.itemId, row]));
  const { dropped, accepted } = await readRegrading(key);
  const wrongAnswers = await listWrongAnswers(test, { accepted });
  const runnable = runnableTest(version, definition);
  const { form } = runnable;
  const { pointsOf } = markSchemeOf(version, definition);

  const isForAll = form.type === "fixed" && !form.draw;
  const listed = askableItems(runnable).filter((id) => isForAll || tallies.has(id) || dropped.includes(id));
  const itemIds = [...new Set([...listed, ...tallies.keys()])];
  const meanOf = (itemId: string) => tallies.get(itemId)?.meanScore ?? Number.MAX_VALUE;
  const ordered = isHardestFirst ? itemIds.toSorted((one, other) => meanOf(one) - meanOf(other)) : itemIds;

  const questions: QuestionResult[] = [];
  for (const itemId of ordered.slice(offset, offset + limit)) {
    const { versionId, ...tally } = tallies.get(itemId) ?? { ...NOT_ASKED, versionId: version.id };
    const holder = version.items.has(itemId) ? version : await loadVersion(versionId);
    const item = holder.items.get(itemId);
    const content = contentAsAsked(holder, itemId);
    const isRating = markedBy(content) === "scale";
    questions.push({
      ...tally,
      itemId,
      isRating,
      number: itemIds.indexOf(itemId) + 1,
      name: item?.display_name || itemId,
      prompt: content && render(readablePrompt(content)),
      rightAnswers: content && !isRating ? rightAnswersOf(content) : [],
      points: form.type === "fixed" && !isRating ? pointsOf(itemId) : undefined,
      isDropped: dropped.includes(itemId),
      hasVariables: hasVariables(item?.content),
      wrongAnswers: wrongAnswers
        .filter((answer) => answer.itemId === itemId)
        .filter(({ id }, place) => place < MOST_WRONG_ANSWERS || accepted.includes(id))
        .map((answer) => ({ ...answer, html: answer.chosen.map(render), isAccepted: accepted.includes(answer.id) })),
    });
  }
  const testName = definition.display_name || address.testId;
  return { testName, isRemoved: test.isRemoved, total: itemIds.length, questions };
}
