import type { CalibratedGroup, ItemRecord, StandardErrors } from "@/lib/engine/calibration/result";
import { OgiveError } from "@/lib/errors";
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
  new OgiveError(
    "bad_request",
    `The item ${quote(id)} has ${what}, for which a ${format} file has no place. Write CSV or JSON.`,
  );
