import { failure, OgiveError } from "@/lib/errors";
import type { Principal } from "../accounts/principal";
import { may, type Resource } from "../accounts/rights";

/** A private course looks the same as one that does not exist. */
export const noSuchCourse = (): OgiveError => failure("not_found", "no_such_course");

export function admitToCourse(principal: Principal, course: Resource, isPreview: boolean): void {
  if (!may(principal, isPreview ? "course:preview" : "course:take", course)) throw noSuchCourse();
}
