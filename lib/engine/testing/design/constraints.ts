import { z } from "zod";
import { abilityRange, amount, itemIds, name, tags, titled } from "../../fields";

const tagRules = {
  required_tags: titled("Only items with", tags.optional(), "One of the values of each attribute."),
  banned_tags: titled("No item with", tags.optional()),
};

export const positionRule = z.strictObject(tagRules).meta({ title: "Position" });

const bound = z.number().min(-1e9).max(1e9);

const linearConstraint = z
  .strictObject({
    name: titled("Name", name.optional()),
    tags: titled("Items with", tags.optional(), "All items if empty."),
    sum: titled("Add up this attribute", name.meta({ suggest: "attributes" }).optional(), "Counts the items if empty."),
    coefficients: titled("Or a number for each item", z.record(name, bound).meta({ suggest: "items" }).optional()),
    min: titled("At least", bound.optional()),
    max: titled("At most", bound.optional()),
  })
  .refine(({ min, max }) => min !== undefined || max !== undefined, "needs a min or a max");

export type LinearConstraint = z.infer<typeof linearConstraint>;

export const constraintsSchema = z.strictObject({
  ...tagRules,
  balance: titled(
    "Shares of content",
    z
      .record(
        name,
        z
          .record(name, z.number().gt(0).max(1e9).meta({ title: "Weight" }))
          .meta({ title: "Values", suggest: "values" }),
      )
      .meta({ suggest: "attributes" })
      .optional(),
    "For an attribute such as topic, a weight for each value. With no values, all get equal shares.",
  ),
  difficulty: titled("Only items with a difficulty between", abilityRange.optional()),
  exclude: titled("Never use", itemIds.optional()),
  avoid: titled("Use only when nothing else will do", itemIds.optional()),
  sequence: titled("A rule for each position", z.array(positionRule).min(1).optional(), "The test ends with the last."),
  enemies: titled("Items that must not meet", z.array(itemIds.meta({ title: "Group" })).optional()),
  testlets: titled(
    "Items that go together",
    z
      .array(
        z
          .strictObject({
            items: titled("Items", itemIds),
            ordered: titled("In this order", z.boolean().default(true)),
          })
          .meta({ title: "Testlet" }),
      )
      .optional(),
  ),
  seeding: titled(
    "Try out unscored items",
    z
      .strictObject({
        tags: titled("Items with", tags.optional(), "The items that have no parameters if empty."),
        share: titled("Share of the items shown", z.number().gt(0).max(0.9).default(0.1)),
        earliest: titled("Not before position", amount.optional()),
        latest: titled("Not within this many of the longest test's end", amount.optional()),
        counted: titled("They count towards the test's length", z.boolean().optional()),
      })
      .optional(),
  ),
  shadow: titled(
    "Blueprint (shadow test)",
    z.array(linearConstraint.meta({ title: "Rule" })).optional(),
    "Before each item a whole test that meets every rule is assembled, and its best item given.",
  ),
});
