import { isQuestion, questionType } from "@/lib/catalog/questions";
import { arrange } from "@/lib/catalog/questions/arrange";
import { markSchemeOf } from "@/lib/catalog/tests/marks";
import { itemsWithoutContent, runnableTest } from "@/lib/catalog/tests/test-bank";
import { hasVariables } from "@/lib/catalog/variables/variant";
import { restOfForm } from "@/lib/engine/testing/forms/fixed";
import { failure } from "@/lib/errors";
import type { SafeHtml } from "@/lib/formats/markdown";
import type { Principal } from "../accounts/principal";
import { playableItem, render, viewOf, type PlayableItem } from "../questions/present";
import { rightAnswersOf, type RightAnswer } from "../questions/right-answers";
import type { ItemView } from "../questions/screens";
import { openTest, type TestAddress } from "./find-test";
import { readRegrading } from "./regrade-test";

export interface PrintedQuestion {
  itemId: string;
  view: ItemView;
  /** Absent for a rating. */
  points?: number;
  /** `place` is that of the option on this paper, from 0, if the answer is one. */
  key: (RightAnswer & { place?: number })[];
}

export interface Paper {
  name: string;
  courseName: string;
  instructions?: SafeHtml;
  seconds?: number;
  passPercent?: number;
  /** Whether a paper with another number has other questions, numbers or order. */
  varies: boolean;
  questions: PrintedQuestion[];
}

const BLANK = /<span data-blank="(\d+)"><\/span>/g;

function withRuledBlanks(view: ItemView): ItemView {
  const ruled = view.prompt.replace(BLANK, (_, at: string) => `(${Number(at) + 1})\u00a0${"_".repeat(14)}`);
  return { ...view, prompt: ruled as SafeHtml };
}

function keyOf({ content, seed }: PlayableItem): PrintedQuestion["key"] {
  if (!isQuestion(content)) return [];
  const { options = [], rows } = arrange(questionType(content).form(content), seed).form;
  return rightAnswersOf(content).map((answer) => {
    // A line of a matching's key ends with its match.
    const place = options.findIndex(({ text }) => (rows ? answer.text.endsWith(` → ${text}`) : text === answer.text));
    return place < 0 ? answer : { ...answer, place };
  });
}

/** A fixed form or a survey as on paper, without the questions that were dropped. The same number gives the same paper. */
export async function readPaper(principal: Principal, address: TestAddress, number = 1): Promise<Paper> {
  const { catalog, version, definition } = await openTest(principal, address, "catalogs:read");
  const test = runnableTest(version, definition);
  const { form } = test;
  if ((form.type !== "fixed" && form.type !== "survey") || itemsWithoutContent(version, test).length > 0)
    throw failure("not_found", "test_does_not_print");
  const { dropped } = await readRegrading({ catalogRowId: catalog.rowId, testId: address.testId });
  const { pointsOf, passPercent } = markSchemeOf(version, definition);
  const { instructions, time_limit_seconds: seconds } = definition.delivery;
  const seed = `paper ${number} ${address.testId}`;
  const items = restOfForm(test, form, seed, []).filter(({ id }) => !dropped.includes(id));
  const differs = ({ id }: { id: string }) => {
    const content = version.items.get(id)?.content;
    return hasVariables(content) || (isQuestion(content) && questionType(content).form(content).shuffle === true);
  };
  return {
    seconds,
    passPercent,
    name: definition.display_name || address.testId,
    courseName: version.catalog.display_name,
    instructions: instructions ? render(instructions) : undefined,
    varies: form.shuffle === true || (form.type === "fixed" && form.draw !== undefined) || items.some(differs),
    questions: items.map(({ id, isKeyed }) => {
      const item = playableItem(version, id, seed);
      const hasMarks = isKeyed && form.type === "fixed";
      return {
        itemId: id,
        view: withRuledBlanks(viewOf(item)),
        points: hasMarks ? pointsOf(id) : undefined,
        key: hasMarks ? keyOf(item) : [],
      };
    }),
  };
}
