/* Replies of the Assessment Center API, as a licensee saves them. Numbers come as strings. */
import { z } from "zod";

const text = z.union([z.string(), z.number().transform(String)]);

const option = z.object({ Description: text, ItemResponseOID: text, Value: text, Position: text.optional() });

export const formItemSchema = z.object({
  ID: text,
  FormItemOID: text,
  Elements: z.array(z.object({ Description: text, ElementOrder: text.optional(), Map: z.array(option).optional() })),
});

/** Only what tells a form from other JSON; each item is checked by itself. */
export const formSchema = z.object({
  Items: z.array(z.looseObject({})).refine((items) => items.some((item) => "Elements" in item)),
});

const calibratedItem = z.object({
  ID: text,
  FormItemOID: text.optional(),
  A_GRM: text,
  Map: z.array(z.object({ StepOrder: text, Threshold: text })).default([]),
});

export const calibrationSchema = z.object({
  FormOID: text,
  Form: text.optional(),
  Properties: z.array(z.record(z.string(), text)).default([]),
  Items: z.array(calibratedItem),
});

export type FormItem = z.infer<typeof formItemSchema>;
export type CalibratedItem = z.infer<typeof calibratedItem>;
export type Calibration = z.infer<typeof calibrationSchema>;

/** NaN for an empty text, which `Number` takes for 0. */
export const numberIn = (value: unknown): number =>
  typeof value === "number" ? value : typeof value === "string" && value.trim() !== "" ? Number(value) : NaN;

export const sortedBy = <Entry>(entries: readonly Entry[], place: (entry: Entry) => unknown): Entry[] =>
  entries.toSorted((first, second) => numberIn(place(first)) - numberIn(place(second)) || 0);
