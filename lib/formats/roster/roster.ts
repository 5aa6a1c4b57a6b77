export interface RosterLearner {
  name: string;
  /** Their `sourcedId` in a OneRoster set. */
  rosterId?: string;
}

export interface RosterClass {
  /** Where the file gives one. */
  name?: string;
  rosterId?: string;
  /** Only to help the reader find their own class. */
  teachers?: string[];
  learners: RosterLearner[];
}

export type RowFault =
  | "no_name"
  | "not_a_name"
  | "name_too_long"
  | "heading"
  | "not_a_learner"
  | "too_many_cells"
  | "unclosed_quote"
  | "enrolment_ended"
  | "unknown_user"
  | "unknown_class";

/** A row that is left out. */
export interface SkippedRow {
  /** The file or sheet, where there are several. */
  source?: string;
  line: number;
  text: string;
  fault: RowFault;
}

export interface Roster {
  classes: RosterClass[];
  skipped: SkippedRow[];
  /** Whether two columns without headings were joined, in an order that may be the wrong one. */
  isOrderGuessed: boolean;
}

const LONGEST_QUOTE = 80;

export const skippedRow = (row: { line: number; cells: string[] }, fault: RowFault, source?: string): SkippedRow => ({
  source,
  line: row.line,
  text: row.cells.filter(Boolean).join(", ").slice(0, LONGEST_QUOTE),
  fault,
});
