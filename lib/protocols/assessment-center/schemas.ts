/* The wire's shapes. Every value is a string, and every text is escaped for HTML. */
import { z } from "zod";

const text = z.string();
const guid = z.string().describe("A GUID.");
const date = z.string().describe("M/d/yyyy h:mm:ss AM, in UTC; empty until there is one.");
const estimate = { Theta: text, StdError: text };

const option = z.object({
  ElementOID: guid,
  Description: text,
  FormItemOID: guid,
  ItemResponseOID: guid,
  Value: text.describe("A rating's score, or the empty GUID if it has none. For a question with a key, its position."),
  Position: text,
});

export const item = z.object({
  FormItemOID: guid,
  ID: text,
  Order: text,
  ItemType: text,
  Elements: z.array(
    z.object({ ElementOID: guid, Description: text, ElementOrder: text, Map: z.array(option).optional() }),
  ),
});

const named = z.array(z.object({ OID: guid, Name: text, LOINC_NUM: text.optional() }));

export const replies = {
  forms: z.object({ Form: named }),
  form: z.object({ DateFinished: date, Items: z.array(item) }),
  calibrations: z.object({ Calibration: named }),
  calibration: z.object({
    FormOID: guid,
    Form: text,
    Properties: z.array(z.record(text, text)),
    Items: z.array(
      z.object({
        FormItemOID: guid,
        ID: text,
        A_GRM: text,
        Map: z.array(z.object({ ItemResponseOID: guid, StepOrder: text, Threshold: text })),
      }),
    ),
  }),
  batteries: z.object({ Battery: named }),
  battery: z.object({ Forms: z.array(z.object({ FormOID: guid, Name: text, Order: text })) }),
  assessment: z.object({ OID: guid, UID: text, Expiration: date }),
  results: z.object({
    Name: text,
    UID: text,
    DateFinished: date,
    ...estimate,
    Items: z
      .array(item.extend({ Position: text, Response: text, ItemResponseOID: guid, ...estimate }))
      .describe("Newest first."),
  }),
  stateless: z.object({
    EngineAssembly: text,
    EngineType: text,
    ...z.object(estimate).partial().shape,
    Items: z.array(item).describe("The next item. Once it is empty, Theta and StdError are there."),
  }),
  scores: z.object({ Form: z.array(z.object({ ...estimate, ItemCount: text, ItemErrors: text })) }),
  error: z.object({ Error: text }),
};

export type Reply<Name extends keyof typeof replies> = z.infer<(typeof replies)[Name]>;
export type Item = z.infer<typeof item>;

export const pairsAsJson = z.array(
  z.object({
    ItemID: text,
    ItemResponseOID: text.describe("The option's text or GUID."),
    Order: z.coerce.number({ error: "must be a number" }).optional(),
  }),
);
