import { seededRandom } from "@/lib/engine/random";
import type { AnswerForm, FormOption, LearnerResponse } from "./question-type";

/** Sorted by a draw from each text, so that even someone who knows the seed learns nothing of the author's order. */
function shuffled(options: readonly FormOption[], seed: string): FormOption[] {
  const moving = options
    .filter(({ fixed }) => !fixed)
    .map((option) => ({ option, place: seededRandom(`${option.text} ${seed}`)() }))
    .sort((first, second) => first.place - second.place);
  return options.map((option) => (option.fixed ? option : (moving.shift()?.option ?? option)));
}

/** No option has this id, so a response that names one which was not shown is turned back. */
const UNKNOWN = "?";

export interface Arrangement {
  /** Options that are shuffled, or whose ids might tell the key, are named by their places. */
  form: AnswerForm;
  /** A response in the author's ids, as it is marked and stored, from one in the ids that were shown. */
  toAuthored: (response: LearnerResponse) => LearnerResponse;
  toShown: (response: LearnerResponse) => LearnerResponse;
}

const byEntry = (change: (entry: string, at: number) => string) => (response: LearnerResponse) =>
  Array.isArray(response) ? response.map((entry, at) => entry && change(entry, at)) : response;

/** Says no more than the option's place or text does, as `correct` or `distractor1` would. */
const NEUTRAL_ID = /^([a-z]|\d+|true|false)$/i;

function arrangeOptions(form: AnswerForm, seed: string): Arrangement {
  if (!form.options || !("shuffle" in form) || (!form.shuffle && form.options.every(({ id }) => NEUTRAL_ID.test(id))))
    return { form, toAuthored: (same) => same, toShown: (same) => same };
  const options = form.shuffle ? shuffled(form.options, seed) : form.options;
  const names = options.map((_, at) => `place-${at + 1}`);
  return {
    form: { ...form, options: options.map(({ text }, at) => ({ id: names[at] ?? UNKNOWN, text })) },
    toAuthored: byEntry((name) => options[names.indexOf(name)]?.id ?? (form.shuffle ? UNKNOWN : name)),
    toShown: byEntry((id) => names[options.findIndex((option) => option.id === id)] ?? UNKNOWN),
  };
}

/** A form as one learner sees it. The same seed gives the same arrangement. */
export function arrange(form: AnswerForm, seed: string): Arrangement {
  if (!form.blanks) return arrangeOptions(form, seed);
  const blanks = form.blanks.map((blank) => arrangeOptions(blank, seed));
  return {
    form: { ...form, blanks: blanks.map((blank) => blank.form) },
    toAuthored: byEntry((entry, at) => blanks[at]?.toAuthored([entry])[0] ?? entry),
    toShown: byEntry((entry, at) => blanks[at]?.toShown([entry])[0] ?? entry),
  };
}
