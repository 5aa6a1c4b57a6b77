import { failure } from "@/lib/errors";

/** One way in which a person is known. An email address is none, and never joins two. */
export interface Identity {
  /** Who vouches for it. */
  issuer: string;
  /** The issuer's lasting id for the person. */
  subject: string;
}

/** Someone whose credentials a provider has checked. */
export interface Verified extends Identity {
  name: string;
  email: string;
}

export type RequestCookies = readonly { name: string; value: string }[];

/** A cookie to set, or with `maxAge` 0 to remove. The web protocol adds the attributes that make it safe. */
export interface CookieChange {
  name: string;
  value: string;
  /** In seconds. */
  maxAge: number;
}

/** The longest that browsers keep a cookie. What it is worth is decided on the server. */
export const LONG_COOKIE_SECONDS = 400 * 86_400;

export const refusals = {
  emailTaken: () => failure("conflict", "email_taken"),
  wrongCredentials: () => failure("unauthorized", "wrong_credentials"),
};

export interface SignedIn {
  verified: Verified;
  cookies: CookieChange[];
}

/** The seam that answers "who is this". Roles, guests and progress know nothing of what is behind it. */
export interface SignInProvider {
  readonly issuer: string;
  identify(cookies: RequestCookies): Promise<Verified | undefined>;
  /** New cookies for a sign-in that is about to lapse. It is called before `identify`, where cookies can be set. */
  renew(cookies: RequestCookies): Promise<CookieChange[]>;
  /** Nothing if the email must be confirmed first; the mail's link then leads to `returnUrl`. */
  signUp(details: { name: string; email: string; password: string }, returnUrl: string): Promise<SignedIn | undefined>;
  signIn(credentials: { email: string; password: string }): Promise<SignedIn>;
  signOut(cookies: RequestCookies): Promise<CookieChange[]>;
  /** Also ends the person's sessions on every device. */
  setPassword(subject: string, password: string): Promise<void>;
}
