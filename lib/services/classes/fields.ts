import { text } from "@/lib/catalog/fields";
import { failsAs } from "@/lib/validation";

export const MOST_LEARNERS = 5000;

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone }));
  } catch {
    return false;
  }
}

export const timeZone = text.max(100).refine(isTimeZone, failsAs("not_a_time_zone"));
