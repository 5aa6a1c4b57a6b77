/* A learner's export has always shown each answer inside its event or attempt, and programs read it there. */
import { z } from "zod";
import { absentIfNull, storedList, storedObject } from "@/lib/db/sql";
import type { EarlierMark } from "../responses/response";

export type Row = Record<string, unknown>;

const responseRow = z.object({
  enrolment_id: z.string().nullable(),
  attempt_id: z.string().nullable(),
  position: z.int().nullable(),
  item_id: z.string(),
  version_id: z.string().nullable(),
  outcome: z.string(),
  entered: absentIfNull(z.unknown()),
  answered_at: z.string(),
  time_spent_ms: z.number().nullable(),
  hints_shown: z.int(),
  mark: z.number().nullable(),
  comment: absentIfNull(z.string()),
  earlier_marks: absentIfNull(storedList<EarlierMark>()),
  corrected: absentIfNull(z.unknown()),
  step: storedObject<Row>().nullable(),
});

type Response = z.output<typeof responseRow>;

function answerOfEvent(response: Response | undefined): Row | null {
  if (!response?.version_id) return null;
  return {
    versionId: response.version_id,
    response: response.entered,
    mark: response.mark ?? undefined,
    hintsShown: response.hints_shown,
    comment: response.comment,
    earlier: response.earlier_marks,
  };
}

function entryOf({ entered, outcome, corrected, comment, answered_at, time_spent_ms }: Response): Row {
  const endedAt = Date.parse(answered_at);
  const shownAt = endedAt - (time_spent_ms ?? 0);
  return { response: entered, timedOut: outcome === "timed_out" || undefined, corrected, comment, shownAt, endedAt };
}

function attemptWith(attempt: Row, own: Response[]): Row {
  const answers = own.map(({ step, item_id, mark }) => ({ ...step, itemId: item_id, score: mark }));
  const regrades = own.flatMap(({ position, earlier_marks = [] }) =>
    earlier_marks.map(({ mark, until, result }) => ({ at: position, until, score: mark, result })),
  );
  const { state, progress } = z.object({ state: storedObject<Row>(), progress: storedObject<Row>() }).parse(attempt);
  return { ...attempt, state: { ...state, answers }, sitting: { ...progress, entries: own.map(entryOf), regrades } };
}

export function withInlineAnswers(tables: Record<string, Row[]>): Record<string, Row[]> {
  const { events = [], attempts = [] } = tables;
  const responses = z.array(responseRow).parse(tables.responses);
  const keyOf = (...parts: unknown[]) => JSON.stringify(parts);
  const byEvent = new Map(responses.map((row) => [keyOf(row.enrolment_id, row.answered_at, row.item_id), row]));
  const inOrder = responses.toSorted((first, second) => (first.position ?? 0) - (second.position ?? 0));
  return {
    ...tables,
    events: events.map((event) => ({
      ...event,
      answer: answerOfEvent(byEvent.get(keyOf(event.enrolment_id, event.at, event.item_id))),
    })),
    attempts: attempts.map((attempt) =>
      attemptWith(
        attempt,
        inOrder.filter(({ attempt_id }) => attempt_id === attempt.id),
      ),
    ),
  };
}
