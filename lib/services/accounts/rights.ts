/* Who may do what. Nothing else decides it. */
import { failure, type OgiveError } from "@/lib/errors";
import type { Person, Principal, Role, Scope } from "./principal";

/** What is acted on: a workspace, or something in it, with the facts that its rules ask about. */
export interface Resource {
  workspaceId: string;
  catalogId?: string;
  classId?: string;
  /** Of a course. */
  isPublic?: boolean;
  /** The learner whose session, attempt or record it is. */
  userId?: string;
}

type Relation = (principal: Principal, resource: Resource) => boolean;

const hasRole =
  (role: Role): Relation =>
  (principal, { workspaceId }) =>
    principal.kind === "person" && principal.roles.get(workspaceId) === role;

const hasCourseIn =
  (list: "linkedCourses" | "assignedCourses" | "editedCourses"): Relation =>
  (principal, { workspaceId, catalogId }) =>
    principal.kind === "person" &&
    (principal[list] ?? []).some((course) => course.workspaceId === workspaceId && course.catalogId === catalogId);

/** Someone who is no longer on the staff keeps no class and no course. */
const isOnStaff = (principal: Principal, workspaceId: string): principal is Person =>
  principal.kind === "person" && (principal.roles.get(workspaceId) ?? "learner") !== "learner";

const editsCourse: Relation = (principal, resource) =>
  isOnStaff(principal, resource.workspaceId) && hasCourseIn("editedCourses")(principal, resource);

const teachesClass: Relation = (principal, { workspaceId, classId }) =>
  isOnStaff(principal, workspaceId) &&
  (principal.taughtClasses ?? []).some((taught) => taught.workspaceId === workspaceId && taught.classId === classId);

/** How a principal can stand to a resource. */
const relations = {
  owner: hasRole("owner"),
  author: hasRole("author"),
  teacher: hasRole("teacher"),
  member: (principal, { workspaceId }) => principal.kind === "person" && principal.roles.has(workspaceId),
  anyone_if_public: (_, { isPublic = false }) => isPublic,
  joined_by_link: hasCourseIn("linkedCourses"),
  set_its_topics: hasCourseIn("assignedCourses"),
  its_editor: editsCourse,
  its_teacher: teachesClass,
  that_learner: (principal, { userId }) => principal.kind === "person" && principal.id === userId,
} satisfies Record<string, Relation>;

interface Rule {
  /** Any one of these is enough. */
  who: readonly (keyof typeof relations)[];
  /** So is an API key of the workspace that has this scope. */
  scope?: Scope;
}

/** The operator may do everything. */
const rules = {
  "catalogs:read": { who: ["teacher", "author", "owner"], scope: "catalogs:read" },
  // Writing or importing a new course, with its images. Whoever does so becomes its editor.
  "catalogs:create": { who: ["teacher", "author", "owner"], scope: "catalogs:write" },
  "catalogs:write": { who: ["its_editor", "author", "owner"], scope: "catalogs:write" },
  "editors:write": { who: ["its_editor", "author", "owner"] },
  // Running sessions and tests, and sending events, in a learner's name.
  "learning:write": { who: [], scope: "learning:write" },
  // Reports. `visibleLearners` says which learners are in them.
  "state:read": { who: ["teacher", "author", "owner"], scope: "state:read" },
  // Without it, a teacher's reports have the learners of their own classes alone.
  "learners:see_all": { who: ["author", "owner"], scope: "state:read" },
  // Marking an answer, or giving time, to one of `markableLearners`.
  "marks:write": { who: ["teacher", "author", "owner"], scope: "catalogs:write" },
  "learners:erase": { who: ["owner"], scope: "learners:erase" },
  "history:import": { who: ["author", "owner"], scope: "learning:write" },
  "classes:create": { who: ["teacher", "author", "owner"], scope: "classes:write" },
  "classes:read": { who: ["its_teacher", "owner"], scope: "classes:read" },
  "classes:write": { who: ["its_teacher", "owner"], scope: "classes:write" },
  // Members, invitations, keys and the audit trail.
  manage: { who: ["owner"] },
  "course:take": { who: ["anyone_if_public", "member", "joined_by_link", "set_its_topics"] },
  "course:preview": { who: ["teacher", "author", "owner"] },
  // Going on with a session or an attempt, and looking back on it.
  "work:continue": { who: ["that_learner"] },
} satisfies Record<string, Rule>;

export type Action = keyof typeof rules;

export function may(principal: Principal, action: Action, resource: Resource): boolean {
  if (principal.kind === "operator") return true;
  const { who, scope }: Rule = rules[action];
  if (principal.kind === "key" && scope && principal.workspaceId === resource.workspaceId)
    return principal.scopes.includes(scope);
  return who.some((relation) => relations[relation](principal, resource));
}

function refusal(principal: Principal, action: Action): OgiveError {
  const { who, scope = action }: { who: Rule["who"]; scope?: string } = rules[action];
  if (principal.kind === "stranger") return failure("unauthorized", "sign_in_needed");
  if (principal.kind === "key") return failure("forbidden", "key_lacks_scope", { scope });
  if (who.includes("its_teacher")) return failure("forbidden", "only_its_teachers");
  if (who.includes("its_editor")) return failure("forbidden", "only_editors");
  if (who.includes("teacher")) return failure("forbidden", "only_teachers");
  return failure("forbidden", who.includes("author") ? "only_authors" : "only_owners");
}

export function authorize(principal: Principal, action: Action, resource: Resource): void {
  if (!may(principal, action, resource)) throw refusal(principal, action);
}
