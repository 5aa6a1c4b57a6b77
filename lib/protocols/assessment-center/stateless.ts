import { outsideNames } from "@/lib/catalog/outside-names";
import { resultOf } from "@/lib/engine/testing/result";
import { attemptWith, type Scored } from "@/lib/engine/testing/resume";
import { scoreAnswer } from "@/lib/services/testing/score-answer";
import { attemptAfter } from "@/lib/services/testing/stateless";
import { escapeHtml } from "../http/escape-html";
import { findForm, type Call, type Form } from "./forms";
import { answerIn, formItem, wireItem } from "./items";
import type { Reply } from "./schemas";
import { estimateText } from "./values";

/** Fields that are not answers. The last is jQuery's, against caches. */
const OPTIONS = ["BodyParam", "EngineAssembly", "EngineType", "_"];

/** The valid pairs in order, and the names in the others. Of two for one item, the later counts. */
function readPairs({ version, itemIds, oid }: Form, call: Call): { answers: Scored[]; invalid: string[] } {
  const { nameOf } = outsideNames(version);
  const ids = new Map(itemIds.flatMap((id) => [[escapeHtml(nameOf(id)), id] as const, [nameOf(id), id] as const]));
  const scores = new Map<string, number | null>();
  const invalid = [] as string[];
  for (const [name, value] of call.fields) {
    const itemId = ids.get(name);
    const answer = itemId && answerIn(formItem(call, version, itemId), value, { byText: true });
    if (answer) scores.set(itemId, scoreAnswer(version, { itemId, attemptId: oid }, answer).score);
    else if (itemId || !OPTIONS.includes(name)) invalid.push(name);
  }
  return { answers: [...scores].map(([itemId, score]) => ({ itemId, score })), invalid };
}

/** Clients may look for the vendor's names. */
const engine = { EngineAssembly: "CORE.Engines", EngineType: "CORE.Engines.CATEngineGRM_Configurable" };

export async function nextStateless(call: Call): Promise<Reply<"stateless">> {
  const form = await findForm(call);
  // One seed for all, or a design with chance in it could not give the same item again.
  const attempt = await attemptAfter(form, form.oid, readPairs(form, call).answers);
  const { next, answers } = attempt;
  if (next) return { ...engine, Items: [wireItem(formItem(call, form.version, next.itemId), answers.length + 1)] };
  return { ...engine, ...estimateText(resultOf(form.test, attempt).scales[0]), Items: [] };
}

export async function readScores(call: Call): Promise<Reply<"scores">> {
  const form = await findForm(call);
  const { answers, invalid } = readPairs(form, call);
  const { scales } = resultOf(form.test, attemptWith(form.test, form.oid, answers));
  const ItemErrors = escapeHtml(invalid.join(","));
  return { Form: scales.map((scale) => ({ ...estimateText(scale), ItemCount: String(scale.items), ItemErrors })) };
}
