import type { RateLimit } from "../../rate-limit";

/** Counted by email, not by address, so that a classroom behind one address does not trip it. */
export const signInTries: RateLimit = { name: "sign-in", uses: 10, seconds: 300, refusal: "too_many_tries" };

/** Against trying one password on many accounts. */
export const signInFailures: RateLimit = {
  name: "sign-in-address",
  uses: 1000,
  seconds: 300,
  refusal: "too_many_tries_from_network",
};
