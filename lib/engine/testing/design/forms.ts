import { z } from "zod";
import { ability, amount, choiceOf, increasing, itemIds, kind, name, tags, titled } from "../../fields";
import { positionRule } from "./constraints";

const listed = {
  items: titled("Items", itemIds.optional(), "All, in the bank's order, if empty."),
  shuffle: titled("Shuffle them", z.boolean().optional()),
};

const draw = z.strictObject({
  count: titled("How many", z.int().min(1).max(2000)),
  tags: titled("From the items with", tags.optional(), "From all of the test's items if empty."),
});

const moduleFields = {
  id: titled("Name", name),
  items: titled("Items", itemIds),
  length: titled("Choose this many of them adaptively", amount.optional(), "All, in order, if empty."),
  difficulty: titled("Difficulty", ability.optional(), "The mean of its items' if empty."),
};

const route = titled(
  "Choose the next by",
  choiceOf({ information: "Most information", difficulty: "Nearest difficulty" }).default("information"),
);

const stage = z.strictObject({
  modules: titled(
    "Modules, easiest first",
    z
      .array(
        z
          .strictObject({ ...moduleFields, next: titled("May lead only to", z.array(name).min(1).optional()) })
          .meta({ title: "Module" }),
      )
      .min(1),
  ),
  cuts: titled("Abilities that divide the modules", increasing.optional(), "On the theta scale, where 0 is average."),
});

const goTo = (title: string) => titled(title, name.optional(), "The test ends if empty.");

const branchingStep = z.discriminatedUnion("type", [
  kind("item", "Ask an item", {
    id: titled("Name", name),
    item: titled("Item", name.meta({ suggest: "items" })),
    next: goTo("Then go to"),
  }),
  kind("branch", "Ask an item, and branch on the answer", {
    id: titled("Name", name),
    item: titled("Item", name.meta({ suggest: "items" })),
    correct: goTo("If correct, go to"),
    incorrect: goTo("If not, go to"),
  }),
  kind("global_score", "Branch on the score so far", {
    id: titled("Name", name),
    percentage: titled("Percentage", z.number().min(0).max(100)),
    at_least: goTo("If at least that, go to"),
    below: goTo("If below, go to"),
  }),
]);

export const engineAddress = z
  .url({ protocol: /^https?$/, error: "must be an address such as https://engine.example.org/v1/adaptive" })
  .max(2000)
  .refine((url) => !/^[^/]*\/\/[^/]*@|[?#]/.test(url), "must have no name, password, query or fragment");

export const formSchema = z.discriminatedUnion("type", [
  kind("adaptive", "Adaptive, item by item", {}),
  kind("fixed", "The same items for everyone", {
    ...listed,
    draw: titled(
      "Draw at random for each attempt",
      z
        .array(draw.meta({ title: "Draw" }))
        .min(1)
        .max(100)
        .optional(),
      "After any items that are named above.",
    ),
  }),
  kind("survey", "Survey, with no score", listed),
  kind("testlets", "Adaptive, testlet by testlet", {
    testlets: titled("Testlets", z.array(z.strictObject(moduleFields).meta({ title: "Testlet" })).min(1)),
    count: titled("At most this many", amount.optional()),
    route,
  }),
  kind("activities", "Adaptive, by groups of items that share an attribute", {
    by: titled(
      "Attribute that names the group",
      z.array(name).min(1).meta({ suggest: "attributes" }),
      "Of several, the first that an item has.",
    ),
    sequence: titled("A rule for each group in turn", z.array(positionRule).min(1).optional()),
  }),
  kind("multistage", "Multistage", { stages: titled("Stages", z.array(stage.meta({ title: "Stage" })).min(1)), route }),
  kind("branching", "Branching", {
    steps: titled(
      "Steps, from the first",
      z
        .array(branchingStep.meta({ title: "Step" }))
        .min(1)
        .max(2000),
    ),
  }),
  kind("selfhosted", "Chosen by an outside engine", {
    engine_url: titled("The engine's address", engineAddress, "The operator must have allowed it."),
    token_url: titled("Where to get a token", engineAddress.optional(), "/oauth2/token under that address if empty."),
    custom_config: titled(
      "Settings for the engine",
      z.record(name, z.unknown().meta({ title: "Value" })).optional(),
      "Another Ogive takes catalog_id and test_id.",
    ),
    /** The rest of a Learnosity object, for the engine to read. */
    passed_on: z.record(name, z.unknown()).optional().meta({ computed: true }),
  }),
]);

export type Form = z.infer<typeof formSchema>;
export type FormOf<Type extends Form["type"]> = Extract<Form, { type: Type }>;
export type Module = FormOf<"multistage">["stages"][number]["modules"][number];
export type BranchingStep = z.infer<typeof branchingStep>;
