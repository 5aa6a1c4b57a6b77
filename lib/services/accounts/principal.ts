import { OgiveError } from "@/lib/errors";

export const DEFAULT_WORKSPACE = "default";

/** From the least to the most that a member may do. */
export const roles = ["learner", "author", "owner"] as const;
export type Role = (typeof roles)[number];

/** What an API key may be allowed, with the words that the studio shows. */
export const scopeDescriptions = {
  "catalogs:read": "Read catalogs, with their answer keys",
  "catalogs:write": "Upload and delete catalogs",
  "learning:write": "Run sessions and tests, and send events",
  "state:read": "Read learners' progress",
  "learners:erase": "Erase learners and all their answers",
} as const;
export type Scope = keyof typeof scopeDescriptions;
export const scopes = Object.keys(scopeDescriptions) as Scope[];

/** `manage` covers members, invitations and keys. No API key has it. */
export type Permission = Scope | "manage";

const permissionsOfRole: Record<Role, readonly Permission[]> = {
  learner: [],
  author: ["catalogs:read", "catalogs:write", "state:read"],
  owner: ["catalogs:read", "catalogs:write", "state:read", "learners:erase", "manage"],
};

export interface Person {
  kind: "person";
  id: string;
  name: string;
  email: string | null;
  isGuest: boolean;
  /** By workspace id. */
  roles: ReadonlyMap<string, Role>;
  /** The courses that are open by link and that they have joined. */
  linkedCourses?: readonly { workspaceId: string; externalId: string }[];
}

export interface ApiClient {
  kind: "key";
  /** Absent for the key in the environment. */
  name?: string;
  workspaceId: string;
  scopes: readonly Scope[];
  /** Tells it from the workspace's other keys. No secret. */
  keyId?: string;
}

/** An app that holds a long-lived token. It sees the state of one learner, if it has one yet, and nothing else. */
export interface ConnectedApp {
  kind: "app";
  connectionId: string;
  /** The person who approved it, or else the guest that it got by joining. */
  learner?: {
    personId: string;
    /** What the app calls them: a person's id, or the name that it gave its guest. */
    userId: string;
  };
}

/** Whoever runs the command line, and so holds the database anyway. */
export const operator = { kind: "operator" } as const;
export const stranger = { kind: "stranger" } as const;

/** Who is acting. Every service takes one and checks it. */
export type Principal = Person | ApiClient | ConnectedApp | typeof operator | typeof stranger;

/** Who can be behind a browser. */
export type Visitor = Person | typeof stranger;

export function may(principal: Principal, workspaceId: string, permission: Permission): boolean {
  switch (principal.kind) {
    case "operator":
      return true;
    case "stranger":
    case "app":
      return false;
    case "key":
      return principal.workspaceId === workspaceId && principal.scopes.some((scope) => scope === permission);
    case "person":
      return permissionsOfRole[principal.roles.get(workspaceId) ?? "learner"].includes(permission);
  }
}

export function authorize(principal: Principal, workspaceId: string, permission: Permission): void {
  if (may(principal, workspaceId, permission)) return;
  if (principal.kind === "stranger") throw new OgiveError("unauthorized", "Sign in to do this.");
  if (principal.kind === "key") throw new OgiveError("forbidden", `This API key lacks the scope ${permission}.`);
  throw new OgiveError(
    "forbidden",
    `Only ${permissionsOfRole.author.includes(permission) ? "an author" : "an owner"} of this workspace can do this.`,
  );
}

/** A person with an account: not a guest. */
export function requireAccount(principal: Principal): Person {
  if (principal.kind !== "person" || principal.isGuest) throw new OgiveError("unauthorized", "Sign in to do this.");
  return principal;
}

export interface CourseAccess {
  workspaceId: string;
  catalogId: string;
  isPublic: boolean;
}

/** A public course is open to anyone, one with a link to those who have joined it, and any to its workspace's members. */
export function mayTake(principal: Principal, { workspaceId, catalogId, isPublic }: CourseAccess): boolean {
  if (isPublic || principal.kind !== "person") return isPublic;
  const { roles, linkedCourses = [] } = principal;
  return (
    roles.has(workspaceId) ||
    linkedCourses.some((course) => course.workspaceId === workspaceId && course.externalId === catalogId)
  );
}
