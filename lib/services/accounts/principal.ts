import { failure } from "@/lib/errors";

export const DEFAULT_WORKSPACE = "default";

/** From the least to the most that a member may do. */
export const roles = ["learner", "teacher", "author", "owner"] as const;
export type Role = (typeof roles)[number];

export const staffRoles: Role[] = ["teacher", "author", "owner"];

/** What an API key may be allowed. */
export const scopes = [
  "catalogs:read",
  "catalogs:write",
  "learning:write",
  "state:read",
  "classes:read",
  "classes:write",
  "learners:erase",
] as const;
export type Scope = (typeof scopes)[number];

export interface Person {
  kind: "person";
  id: string;
  name: string;
  email: string | null;
  isGuest: boolean;
  /** Whether they sign in with a class's code. */
  isPupil?: boolean;
  /** By workspace id. */
  roles: ReadonlyMap<string, Role>;
  /** The courses that are open by link and that they have joined. */
  linkedCourses?: readonly { workspaceId: string; catalogId: string }[];
  /** The courses in which a class of theirs has been set topics. */
  assignedCourses?: readonly { workspaceId: string; catalogId: string }[];
  editedCourses?: readonly { workspaceId: string; catalogId: string }[];
  taughtClasses?: readonly { workspaceId: string; classId: string }[];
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

/** Who is acting. Every service takes one, and asks `authorize` about it. */
export type Principal = Person | ApiClient | ConnectedApp | typeof operator | typeof stranger;

/** Who can be behind a browser. */
export type Visitor = Person | typeof stranger;

/** A person with an account: not a guest. */
export function requireAccount(principal: Principal): Person {
  if (principal.kind !== "person" || principal.isGuest) throw failure("unauthorized", "sign_in_needed");
  return principal;
}
