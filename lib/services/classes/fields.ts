import { z } from "zod";
import { text } from "@/lib/catalog/fields";
import { LONGEST_NAME, nameFault, tidyName } from "@/lib/formats/roster/names";
import { failsAs } from "@/lib/validation";

export const MOST_LEARNERS = 5000;
export const MOST_CLASSES_AT_ONCE = 1000;

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone }));
  } catch {
    return false;
  }
}

export const timeZone = text.max(100).refine(isTimeZone, failsAs("not_a_time_zone"));

export const learnerName = z
  .string()
  .transform(tidyName)
  .pipe(
    z
      .string()
      .min(1)
      .max(LONGEST_NAME)
      .refine((name) => nameFault(name) !== "not_a_name", failsAs("not_a_name")),
  );

export const rosterId = text.min(1).max(255).optional();

export const rosterLearners = z.array(z.object({ name: learnerName, rosterId })).max(MOST_LEARNERS);
