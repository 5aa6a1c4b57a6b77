import type { ItemRecord, StandardErrors } from "@/lib/engine/calibration/result";
import type { Population } from "@/lib/engine/scales/population";
import { failure, type OgiveError } from "@/lib/errors";
import { quote } from "@/lib/validation";
import type { Coding } from "../responses/coding";

export type EstimatedItem = ItemRecord & { se?: StandardErrors };

/** What can be written as a file of parameters. A calibration is one. */
export interface ParameterSet {
  scaling: number;
  items: readonly EstimatedItem[];
  groups?: readonly (Omit<Population, "items"> & { weights?: readonly number[]; items?: readonly EstimatedItem[] })[];
  /** Where the groups' `weights` are. */
  points?: readonly number[];
  coding?: Coding;
}

export interface Written {
  text: string;
  notes: string[];
}

export const unwritable = (format: string, { id }: ItemRecord, what: string): OgiveError =>
  failure("bad_request", "item_unwritable", { item: quote(id), what, format });
