import { failure, invalidInput, type OgiveError } from "@/lib/errors";

const MEGABYTE = 2 ** 20;

/** Each lies far above what people bring. docs/limits.md lists them. */
export const limits = {
  questionFileBytes: 128 * MEGABYTE,
  unpackedBytes: 500 * MEGABYTE,
  rosterBytes: 5 * MEGABYTE,
  rosterUnpackedBytes: 20 * MEGABYTE,
  imageBytes: 10 * MEGABYTE,
  archiveEntries: 200_000,
  rows: 5_000_000,
  columns: 16_384,
  cells: 100_000_000,
  questions: 100_000,
  xmlElements: 10_000_000,
  nesting: 100,
  /** Of one text of a question, without its images. */
  characters: 200_000,
} as const;

export const inMegabytes = (bytes: number): string => `${bytes / MEGABYTE} MB`;

type Counted = "questions" | "files" | "rows" | "columns" | "cells" | "xml_elements";

export const tooMany = (subject: string, limit: number, things: Counted): OgiveError =>
  failure("too_large", "file_has_too_many", { subject, limit, things });

export const fileFault = (subject: string, message: string, path = ""): OgiveError =>
  invalidInput(subject, [{ path, message }]);
