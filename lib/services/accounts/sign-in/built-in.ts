import { betterAuth } from "better-auth";
import { prismaAdapter } from "better-auth/adapters/prisma";
import { isAPIError } from "better-auth/api";
import { parseSetCookieHeader } from "better-auth/cookies";
import { unsign } from "cookie-signature";
import { z } from "zod";
import { anyKey, batched } from "@/lib/db/batched";
import { prisma, wholeClient } from "@/lib/db/prisma";
import { failure } from "@/lib/errors";
import { loadedPerProcess } from "@/lib/per-process";
import { settings } from "@/lib/settings";
import { secretFor } from "../../secret";
import {
  LONG_COOKIE_SECONDS,
  refusals,
  type RequestCookies,
  type SignedIn,
  type SignInProvider,
  type Verified,
} from "./provider";

export const BUILT_IN_ISSUER = "built-in";
const COOKIE_PREFIX = "ogive";
/** A session ends after this long without use. */
const IDLE_SECONDS = 30 * 86_400;

/** better-auth's own HTTP routes are not mounted: every call comes through a service, which adds Ogive's checks. */
const auth = loadedPerProcess("better-auth", async () =>
  betterAuth({
    baseURL: settings().publicUrl,
    secret: await secretFor("sign-in"),
    database: prismaAdapter(wholeClient(), { provider: "postgresql", transaction: true }),
    emailAndPassword: { enabled: true },
    user: { modelName: "authUser" },
    session: { modelName: "authSession", expiresIn: IDLE_SECONDS },
    account: { modelName: "authAccount" },
    verification: { modelName: "authVerification" },
    advanced: { cookiePrefix: COOKIE_PREFIX, useSecureCookies: settings().publicUrl.startsWith("https:") },
    logger: { disabled: true },
    telemetry: { enabled: false },
  }),
);

interface User {
  id: string;
  name: string;
  email: string;
}

const verifiedOf = ({ id, name, email }: User): Verified => ({ issuer: BUILT_IN_ISSUER, subject: id, name, email });

const ownCookies = (cookies: RequestCookies) => cookies.filter(({ name }) => name.includes(`${COOKIE_PREFIX}.`));

function headersOf(cookies: RequestCookies): Headers {
  const pairs = ownCookies(cookies).map(
    ({ name, value }) => `${encodeURIComponent(name)}=${encodeURIComponent(value)}`,
  );
  return new Headers({ cookie: pairs.join("; ") });
}

function signedIn({ headers, response }: { headers: Headers; response: { user: User } }): SignedIn {
  const set = headers.getSetCookie().flatMap((header) => [...parseSetCookieHeader(header)]);
  const cookies = set.map(([name, { value }]) => ({ name, value, maxAge: value ? LONG_COOKIE_SECONDS : 0 }));
  return { verified: verifiedOf(response.user), cookies };
}

function explain(error: unknown): never {
  if (!isAPIError(error) || error.statusCode >= 500) throw error;
  if (error.body?.code?.startsWith("USER_ALREADY_EXISTS")) throw refusals.emailTaken();
  if (error.statusCode === 401) throw refusals.wrongCredentials();
  throw failure("bad_request", "sign_in_service_refused", { cause: error.message });
}

const readRecent = batched(
  `select token as key, u.id, name, email from ogive.auth_sessions s join ogive.auth_users u on u.id = user_id
   where token = ${anyKey("text")} and expires_at > now() + interval '${IDLE_SECONDS} seconds' - interval '1 day'`,
  { id: z.string(), name: z.string(), email: z.string() },
);

/**
 * A well-signed session that was renewed within a day, in one statement. better-auth takes several, and so is
 * asked only about the others, which it renews or refuses.
 */
async function recentUser(cookies: RequestCookies): Promise<User | undefined> {
  const { name } = (await (await auth()).$context).authCookies.sessionToken;
  const signed = cookies.find((cookie) => cookie.name === name)?.value ?? "";
  // better-auth pads its signature, and this library does not.
  const token = unsign(signed.replace(/=$/, ""), await secretFor("sign-in"));
  return token ? readRecent(token) : undefined;
}

export const builtInSignIn: SignInProvider = {
  issuer: BUILT_IN_ISSUER,
  // The cookie outlasts the session, whose end better-auth moves on in the database.
  renew: () => Promise.resolve([]),
  async identify(cookies) {
    if (ownCookies(cookies).length === 0) return undefined;
    const user =
      (await recentUser(cookies)) ?? (await (await auth()).api.getSession({ headers: headersOf(cookies) }))?.user;
    return user && verifiedOf(user);
  },
  signUp: async (body) => (await auth()).api.signUpEmail({ body, returnHeaders: true }).then(signedIn, explain),
  signIn: async (body) => (await auth()).api.signInEmail({ body, returnHeaders: true }).then(signedIn, explain),
  async signOut(cookies) {
    await (await auth()).api.signOut({ headers: headersOf(cookies) });
    return ownCookies(cookies).map(({ name }) => ({ name, value: "", maxAge: 0 }));
  },
  async setPassword(userId, password) {
    const context = await (await auth()).$context;
    await context.internalAdapter.updatePassword(userId, await context.password.hash(password));
    await prisma().authSession.deleteMany({ where: { userId } });
  },
};
