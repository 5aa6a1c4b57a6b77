import type { CalibratedGroup, ItemRecord, StandardErrors } from "@/lib/engine/calibration/result";
import { failure, type OgiveError } from "@/lib/errors";
import { quote } from "@/lib/validation";

export type EstimatedItem = ItemRecord & { se?: StandardErrors };

/** What can be written as a file of parameters. A calibration is one. */
export interface ParameterSet {
  scaling: number;
  items: readonly EstimatedItem[];
  groups?: readonly (Pick<CalibratedGroup, "name" | "mean" | "sd" | "dimensions"> & {
    items?: readonly EstimatedItem[];
  })[];
}

export interface Written {
  text: string;
  notes: string[];
}

export const unwritable = (format: string, { id }: ItemRecord, what: string): OgiveError =>
  failure("bad_request", "item_unwritable", { item: quote(id), what, format });
