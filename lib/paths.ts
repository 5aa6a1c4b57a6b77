interface Course {
  workspaceId: string;
  catalogId: string;
}

const returningTo = (next?: string) => (next ? `?next=${encodeURIComponent(next)}` : "");

/** The address of every page that takes a parameter. Ids hold only characters that are safe in a path. */
export const paths = {
  signIn: (next?: string) => `/sign-in${returningTo(next)}`,
  signUp: (next?: string) => `/sign-up${returningTo(next)}`,
  confirmEmail: (next?: string) => `/confirm-email${returningTo(next)}`,
  approveConnection: (name: string) => `/connect/approve${name && `?name=${encodeURIComponent(name)}`}`,
  invitation: (token: string) => `/invite/${token}`,
  passwordReset: (token: string) => `/reset/${token}`,
  course: ({ workspaceId, catalogId, isPreview }: Course & { isPreview?: boolean }) =>
    `/learn/${workspaceId}/${catalogId}${isPreview ? "?preview=1" : ""}`,
  session: (id: string) => `/learn/sessions/${id}`,
  studio: (workspaceId: string, page?: "upload" | "members" | "keys" | "settings") =>
    `/studio/${workspaceId}${page ? `/${page}` : ""}`,
  studioCourse: ({ workspaceId, catalogId }: Course) => `/studio/${workspaceId}/courses/${catalogId}`,
  studioLearner: (course: Course, userId: string): string => `${paths.studioCourse(course)}/learners/${userId}`,
};

/** `next` if it is a path on this site, so that a link to the sign-in page cannot send anyone elsewhere. */
export function localPath(next: string, fallback: string): string {
  // Two slashes, or a backslash, begin another host's name, also after dots that the browser resolves away.
  const [path = ""] = next.split("?");
  return /^\/[\x21-\x7e]*$/.test(next) && !/\/\/|\\/.test(path) ? next : fallback;
}
