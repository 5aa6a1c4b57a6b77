/** Someone whose credentials a provider has verified. */
export interface Identity {
  /** Stable, and unique across providers. */
  subject: string;
  name: string;
  email: string;
}

export type RequestCookies = readonly { name: string; value: string }[];

/** A cookie to set, or with `maxAge` 0 to remove. The web door adds the attributes that make it safe. */
export interface CookieChange {
  name: string;
  value: string;
  /** In seconds. */
  maxAge: number;
}

/** The longest that browsers keep a cookie. What it is worth is decided on the server. */
export const LONG_COOKIE_SECONDS = 400 * 86_400;

export interface SignedIn {
  identity: Identity;
  cookies: CookieChange[];
}

/** The seam that answers "who is this". Roles, guests and progress know nothing of what is behind it. */
export interface SignInProvider {
  identify(cookies: RequestCookies): Promise<Identity | undefined>;
  signUp(details: { name: string; email: string; password: string }): Promise<SignedIn>;
  signIn(credentials: { email: string; password: string }): Promise<SignedIn>;
  signOut(cookies: RequestCookies): Promise<CookieChange[]>;
  /** Also ends the person's sessions on every device. */
  setPassword(subject: string, password: string): Promise<void>;
}
