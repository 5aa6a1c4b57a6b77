import { z } from "zod";
import { addProblem, failsAs } from "@/lib/validation";
import { hasPlaceholder, text } from "../../fields";
import { typedLine } from "../key-lines";
import { readKey, valueOf } from "../numeric/target";
import { defineQuestion, questionFields } from "../question-type";
import { asFraction, isEndless, readNumber, writeNumber } from "../typed-number";
import { inEnglish } from "../words";
import { readInterval, writeInterval, type End } from "./notation";

const amount = z
  .union([z.number(), text])
  .refine((value) => hasPlaceholder(value) || readKey(value) !== undefined, failsAs("not_a_number_key"));

/** An end that is left out goes on for ever. */
const interval = z.strictObject({
  from: amount.optional(),
  to: amount.optional(),
  includes_from: z.boolean().optional(),
  includes_to: z.boolean().optional(),
});

const fields = z.strictObject({
  type: z.literal("number_line"),
  ...questionFields,
  min: amount,
  max: amount,
  /** Between two ticks; 1 by default. With a fraction such as "1/4", the ticks are named as fractions. */
  step: amount.optional(),
  /** Which ticks show their numbers; by default the whole ones. */
  labels: z.enum(["ends", "whole", "all"]).optional(),
  key: z.union([amount, interval]),
});

type NumberLine = z.infer<typeof fields>;
type Amount = z.infer<typeof amount>;

const MOST_STEPS = 100;
/** More would collide on a phone. */
const MOST_LABELS = 13;

function lineOf({ min, max, step = 1, language }: NumberLine) {
  const numberIn = (key: Amount) => valueOf({ key }, language);
  const start = numberIn(min);
  const size = numberIn(step);
  /** The number of steps from the start, if it is whole. */
  function tickOf(value: number): number | undefined {
    const steps = (value - start) / size;
    return Math.abs(steps - Math.round(steps)) < 1e-9 ? Math.round(steps) + 0 : undefined;
  }
  const last = size > 0 ? (tickOf(numberIn(max)) ?? 0) : 0;
  function onLine(value: number): number | undefined {
    const tick = tickOf(value);
    return tick !== undefined && tick >= 0 && tick <= last ? tick : undefined;
  }
  function nameOf(tick: number): string {
    const value = start + tick * size;
    const isInFractions = String(step).includes("/") || isEndless(size);
    const parts = (asFraction(start)?.bottom ?? NaN) * (asFraction(size)?.bottom ?? NaN);
    const fraction = isInFractions && parts ? asFraction(Math.round(value * parts) / parts) : undefined;
    return fraction && fraction.bottom > 1 ? `${fraction.top}/${fraction.bottom}` : String(Number(value.toFixed(10)));
  }
  return { last, onLine, nameOf, keyTick: (key: Amount) => onLine(numberIn(key)) };
}

const amountsIn = ({ key }: NumberLine) =>
  typeof key === "object" ? [key.from, key.to].flatMap((end) => end ?? []) : [key];

const schema = fields.superRefine((content, context) => {
  if ([content.min, content.max, content.step, ...amountsIn(content)].some(hasPlaceholder)) return;
  const { last, keyTick } = lineOf(content);
  const ticks = amountsIn(content).map(keyTick);
  const [low = 0, high = Infinity] = ticks;
  if (!(last >= 1 && last <= MOST_STEPS)) addProblem(context, ["step"], "steps_do_not_fit", { limit: MOST_STEPS });
  else if (ticks.length === 0) addProblem(context, ["key"], "required");
  else if (ticks.includes(undefined)) addProblem(context, ["key"], "key_off_the_steps");
  else if (low >= high) addProblem(context, ["key"], "interval_backwards");
});

function solution(content: NumberLine): string {
  const { nameOf, keyTick } = lineOf(content);
  const named = (key: Amount) => nameOf(keyTick(key) ?? 0);
  const { key } = content;
  if (typeof key !== "object") return named(key);
  const endOf = (at: Amount | undefined, isIncluded = false): End => ({
    at: at === undefined ? at : named(at),
    isIncluded,
  });
  return writeInterval(endOf(key.from, key.includes_from), endOf(key.to, key.includes_to));
}

/** A response with each number named as its tick is; nothing if one is off the ticks. */
function asTicks(content: NumberLine, response: string): string | undefined {
  const { nameOf, onLine } = lineOf(content);
  function named(typed: string): string | undefined {
    const number = readNumber(typed);
    const tick = typeof number === "object" ? onLine(number.value) : undefined;
    return tick === undefined ? undefined : nameOf(tick);
  }
  if (typeof content.key !== "object") return named(response);
  const given = readInterval(response) ?? [];
  const [low, high] = given.flatMap((end) =>
    end.at === undefined ? end : named(end.at) ? { ...end, at: named(end.at) } : [],
  );
  return low && high ? writeInterval(low, high) : undefined;
}

function ticksOf(content: NumberLine): { value: string; label?: string }[] {
  const { labels = "whole", language } = content;
  const { last, nameOf } = lineOf(content);
  const values = Array.from({ length: Math.min(last, MOST_STEPS) + 1 }, (_, tick) => nameOf(tick));
  const wanted = values.filter((value) => labels === "all" || (labels === "whole" && /^-?\d+$/.test(value)));
  const every = [1, 2, 5, 10].find((stride) => wanted.length <= MOST_LABELS * stride) ?? 10;
  const first = Math.max(0, wanted.indexOf("0"));
  const labelled = wanted.filter((_, at) => (at - first) % every === 0);
  const isShown = (value: string, tick: number) =>
    labelled.includes(value) || (every === 1 && (tick === 0 || tick === last));
  return values.map((value, tick) => ({
    value,
    label: isShown(value, tick) ? writeNumber(value, language).replace("-", "−") : undefined,
  }));
}

export const numberLine = defineQuestion(schema, {
  defaults: { min: -5, max: 5, key: "" },
  plainFields: ["min", "max", "step", "labels", "key"],
  valueFields: ["min", "max", "step", "key", "from", "to"],
  form: (content) => ({
    kind: "number_line" as const,
    ticks: ticksOf(content),
    isInterval: typeof content.key === "object",
  }),
  mark(content, response) {
    const given = typeof response === "string" ? asTicks(content, response) : undefined;
    return given === undefined ? { invalid: "line_unset" } : { score: Number(given === solution(content)) };
  },
  solution,
  keyLines: (content) => [
    {
      ...typedLine(solution(content)),
      label: inEnglish("key.range", { min: String(content.min), max: String(content.max) }),
    },
  ],
});
