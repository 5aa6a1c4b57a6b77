import { drawVariant, type Variant } from "@/lib/catalog/variables/asked";
import { hasVariables, type VariantValues } from "@/lib/catalog/variables/variant";
import { sql, storedObject } from "@/lib/db/sql";
import type { LearnerRecord } from "../store/learner-record";
import type { PlayerState } from "../store/rows";

const latestVariants = sql(
  `select variant_values as values from ogive.responses
   where enrolment_id = $enrolmentId and item_id = $itemId and variant_values is not null
   order by answered_at desc limit 100`,
  { values: storedObject<VariantValues>() },
);

/** Values that this learner has not had lately, for a question that has variables. */
export async function nextVariant(
  learner: LearnerRecord,
  { step, previous }: PlayerState,
  itemId: string,
): Promise<Variant> {
  const { db, version, enrolment, session } = learner;
  if (!hasVariables(version.items.get(itemId)?.content)) return {};
  const stored = await latestVariants.all(db, { enrolmentId: enrolment.id, itemId });
  // The answer just given is not stored yet.
  const justNow = previous?.itemId === itemId && previous.variantValues ? [previous.variantValues] : [];
  return drawVariant(version, itemId, `${session.id} ${step + 1}`, [...justNow, ...stored.map(({ values }) => values)]);
}
