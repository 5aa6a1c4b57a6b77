import { useState } from "react";
import type { ReviewedClass, RosterReview } from "@/lib/services/classes/review-roster";

/** The classes of a review that are ticked. Each new review starts with its only class, or with those that `isFirstChoice`. */
export function useChosenClasses(
  review: RosterReview | undefined,
  isFirstChoice: (group: ReviewedClass) => boolean,
): [ReviewedClass[], (chosen: ReviewedClass[]) => void] {
  const [choice, setChoice] = useState<{ review?: RosterReview; chosen: ReviewedClass[] }>();
  const classes = review?.classes ?? [];
  const atFirst = classes.length > 1 ? classes.filter(isFirstChoice) : classes;
  return [choice && choice.review === review ? choice.chosen : atFirst, (chosen) => setChoice({ review, chosen })];
}
