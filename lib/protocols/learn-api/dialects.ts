/** The Learn API and the Web Actions API are one protocol under two sets of names. */
export interface Dialect {
  /** The first part of every path, and the field that carries the version. */
  name: "learnapi" | "actionapi";
  lastingToken: "learningToken" | "actionToken";
  canJoin: boolean;
  hasCategories: boolean;
}

export const VERSION = "1.0.0-rfc-1";

export const learnApi: Dialect = {
  name: "learnapi",
  lastingToken: "learningToken",
  canJoin: true,
  hasCategories: false,
};

export const actionApi: Dialect = {
  name: "actionapi",
  lastingToken: "actionToken",
  canJoin: false,
  hasCategories: true,
};
