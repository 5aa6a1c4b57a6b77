import { OgiveError } from "@/lib/errors";
import { may, mayTake, type CourseAccess, type Principal } from "../accounts/principal";

/** A private course looks the same as one that does not exist. */
export const noSuchCourse = (): OgiveError =>
  new OgiveError("not_found", "There is no such course, or it is not open to you.");

export function admitToCourse(principal: Principal, course: CourseAccess, isPreview: boolean): void {
  if (!(isPreview ? may(principal, course.workspaceId, "catalogs:read") : mayTake(principal, course)))
    throw noSuchCourse();
}
