/** Long work that yields wherever it may be put down, so that a server can see to other requests in between. */
export type Stages<T> = Generator<undefined, T, undefined>;

/** Runs it to its end with no pause. */
export function atOnce<T>(stages: Stages<T>): T {
  for (let stage = stages.next(); ; stage = stages.next()) if (stage.done) return stage.value;
}

/** Does something for each of many values, a stage each. */
export function* eachInStages<T>(values: Iterable<T>, visit: (value: T) => void): Stages<void> {
  for (const value of values) {
    visit(value);
    yield;
  }
}
