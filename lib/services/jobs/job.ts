export const jobKinds = [
  "simulate",
  "tune",
  "fit_model",
  "import_log",
  "import_questions",
  "calibrate",
  "check_drift",
  "regrade",
  "technical_report",
] as const;

export type JobKind = (typeof jobKinds)[number];

export interface Job<Result = unknown> {
  id: string;
  kind: JobKind;
  workspaceId: string;
  /** The `catalog_id` of the catalog that it is about. */
  catalogId: string | null;
  status: "queued" | "running" | "done" | "failed" | "cancelled";
  /** From 0 to 1. */
  progress: number;
  /** What it is doing, in words for an author. */
  stage: string | null;
  result: Result | null;
  error: string | null;
  createdAt: Date;
  finishedAt: Date | null;
}

/** What the code of a job is given. It may be stopped at any point and run again from its start. */
export interface JobContext<Input> {
  id: string;
  input: Input;
  upload: Uint8Array | null;
  report: (progress: number, stage: string) => void;
}

/** What a job's thread tells its worker. An error is one that is written for people; any other is thrown. */
export type Outcome = { result: unknown } | { error: string };

export interface Progress {
  progress: number;
  stage: string;
}
