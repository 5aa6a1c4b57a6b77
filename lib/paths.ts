interface Course {
  workspaceId: string;
  catalogId: string;
}

interface Test extends Course {
  testId: string;
}

interface Class {
  workspaceId: string;
  classId: string;
}

type StudioPage = "courses" | "new" | "upload" | "integrations" | "members" | "keys" | "audit" | "settings";

type CoursePage =
  | "edit"
  | "questions"
  | "tests"
  | "learners"
  | "help"
  | "settings"
  | "versions"
  | `versions/${number}`
  | "marking"
  | "import"
  | "insights"
  | "items"
  | `items/${string}`
  | "answers";

const returningTo = (next?: string) => (next ? `?next=${encodeURIComponent(next)}` : "");

/** The address of every page that takes a parameter. Ids hold only characters that are safe in a path, but for a learner's. */
export const paths = {
  signIn: (next?: string) => `/sign-in${returningTo(next)}`,
  signUp: (next?: string) => `/sign-up${returningTo(next)}`,
  confirmEmail: (next?: string) => `/confirm-email${returningTo(next)}`,
  approveConnection: (name: string) => `/connect/approve${name && `?name=${encodeURIComponent(name)}`}`,
  apiReference: "/api/v1/reference",
  invitation: (token: string) => `/invite/${token}`,
  passwordReset: (token: string) => `/reset/${token}`,
  course: ({ workspaceId, catalogId, isPreview }: Course & { isPreview?: boolean }) =>
    `/learn/${workspaceId}/${catalogId}${isPreview ? "?preview=1" : ""}`,
  test: ({ testId, isPreview, link, ...course }: Test & { isPreview?: boolean; link?: string }): string =>
    `/learn/${course.workspaceId}/${course.catalogId}/tests/${testId}${isPreview ? "?preview=1" : link ? `?link=${encodeURIComponent(link)}` : ""}`,
  joinCourse: ({ workspaceId, catalogId }: Course, link: string) =>
    `/learn/${workspaceId}/${catalogId}/join?link=${encodeURIComponent(link)}`,
  writtenAnswers: ({ workspaceId, catalogId }: Course) => `/learn/${workspaceId}/${catalogId}/written`,
  attempt: (id: string) => `/learn/attempts/${id}`,
  session: (id: string) => `/learn/sessions/${id}`,
  studio: (workspaceId: string, page?: StudioPage) => `/studio/${workspaceId}${page ? `/${page}` : ""}`,
  studioCourse: ({ workspaceId, catalogId }: Course, page?: CoursePage) =>
    `/studio/${workspaceId}/courses/${catalogId}${page ? `/${page}` : ""}`,
  studioItem: (course: Course, itemId: string): string => `${paths.studioCourse(course, "edit")}?item=${itemId}`,
  draftApi: ({ workspaceId, catalogId }: Course, action: "sync" | "preview" | "publish" | "discard") =>
    `/api/studio/${workspaceId}/catalogs/${catalogId}/draft/${action}`,
  imagesApi: (workspaceId: string) => `/api/studio/${workspaceId}/images`,
  /** Where a pupil signs in. */
  classSignIn: (code?: string) => `/class${code ? `?code=${encodeURIComponent(code)}` : ""}`,
  classSignInThen: (next?: string) => `/class${returningTo(next)}`,
  joinClass: (code?: string) => `/join${code ? `?code=${encodeURIComponent(code)}` : ""}`,
  studioClasses: (workspaceId: string) => `/studio/${workspaceId}/classes`,
  newClass: (workspaceId: string) => `/studio/${workspaceId}/new-class`,
  studioClass: ({ workspaceId, classId }: Class, page?: string): string =>
    `/studio/${workspaceId}/classes/${encodeURIComponent(classId)}${page ? `/${page}` : ""}`,
  classCards: (group: Class, userId?: string): string =>
    paths.studioClass(group, `cards${userId ? `?learner=${encodeURIComponent(userId)}` : ""}`),
  rostersApi: (workspaceId: string, classId?: string) =>
    `/api/studio/${workspaceId}/rosters${classId ? `?class=${encodeURIComponent(classId)}` : ""}`,
  gradebook: (group: Class): string => paths.studioClass(group, "gradebook"),
  classLearner: (group: Class, userId: string): string =>
    paths.studioClass(group, `learners/${encodeURIComponent(userId)}`),
  assignment: (group: Class & { assignmentId: string }, page?: "edit"): string =>
    paths.studioClass(group, `assignments/${encodeURIComponent(group.assignmentId)}${page ? `/${page}` : ""}`),
  /** Whatever is given is chosen already. */
  newAssignment(workspaceId: string, chosen: { classId?: string; catalogId?: string; testId?: string } = {}): string {
    const given = Object.entries({ class: chosen.classId, course: chosen.catalogId, test: chosen.testId });
    const query = new URLSearchParams(given.flatMap(([name, value]) => (value ? [[name, value]] : []))).toString();
    return `/studio/${workspaceId}/set-work${query && `?${query}`}`;
  },
  studioNewQuiz: (course: Course): string => `${paths.studioCourse(course)}/new-quiz`,
  studioTests: (course: Course): string => `${paths.studioCourse(course)}/tests`,
  studioNewTest: (course: Course): string => `${paths.studioCourse(course)}/new-test`,
  studioTest: (test: Test, page?: "edit" | "questions" | "print" | `attempts/${string}`): string =>
    `${paths.studioCourse(test)}/tests/${test.testId}${page ? `/${page}` : ""}`,
  studioLearner: (course: Course, userId: string): string =>
    `${paths.studioCourse(course)}/learners/${encodeURIComponent(userId)}`,
};

/** `next` if it is a path on this site, so that a link to the sign-in page cannot send anyone elsewhere. */
export function localPath(next: string, fallback: string): string {
  // Two slashes, or a backslash, begin another host's name, also after dots that the browser resolves away.
  const [path = ""] = next.split("?");
  return /^\/[\x21-\x7e]*$/.test(next) && !/\/\/|\\/.test(path) ? next : fallback;
}
