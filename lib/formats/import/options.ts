import { z } from "zod";
import { filledText } from "@/lib/catalog/fields";
import { catalogSchema } from "@/lib/catalog/schema";
import { keyStyles } from "./key-styles";
import { roles } from "./table/roles";

/** What an author can say about a file where it does not say so itself. */
export const readOptionsSchema = z.object({
  /** The code page of text that is not Unicode. */
  encoding: z.string().max(40).optional(),
  /** What a table's columns hold, by their names. */
  columns: z.record(z.string(), z.enum(roles)).optional(),
  /** Whether a table's first row is a question. Its columns are then "Column 1" and so on. By default its cells tell. */
  no_header: z.boolean().optional(),
  /** How answers name options, where they can be read in more than one way. */
  keys: z.enum(keyStyles).optional(),
  /** The type of the rows that name none. */
  type: z.string().max(40).optional(),
  /** The constant D that slopes are for, where the file does not say. */
  scaling: catalogSchema.shape.scaling,
  /** The options of rating items that have none, from the lowest. */
  scale: z.array(filledText).min(2).max(100).optional(),
});

export type ReadOptions = z.infer<typeof readOptionsSchema>;
