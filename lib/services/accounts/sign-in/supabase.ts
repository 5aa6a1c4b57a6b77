import type { Session, User } from "@supabase/supabase-js";
import { hash, truncates } from "bcryptjs";
import { z } from "zod";
import { transaction } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { failure, invalidInput, problem } from "@/lib/errors";
import { displayName } from "../fields";
import {
  LONG_COOKIE_SECONDS,
  type CookieChange,
  type RequestCookies,
  type SignedIn,
  type SignInProvider,
  type Verified,
} from "./provider";
import { authClient, explain, isRefusal, type SupabaseProject } from "./supabase-client";

const ISSUER = "supabase";
const ACCESS_COOKIE = "ogive_supabase_access";
/** proxy.ts names this one too. */
const REFRESH_COOKIE = "ogive_supabase_refresh";
/** A token with less than this to live is renewed, so that it outlasts the request. */
const MARGIN_SECONDS = 30;
/** The cost that Supabase Auth itself hashes with. */
const BCRYPT_COST = 10;

const valueOf = (cookies: RequestCookies, name: string) => cookies.find((cookie) => cookie.name === name)?.value;

const signedOut: CookieChange[] = [ACCESS_COOKIE, REFRESH_COOKIE].map((name) => ({ name, value: "", maxAge: 0 }));

function cookiesOf({ access_token, refresh_token }: Session): CookieChange[] {
  return [
    { name: ACCESS_COOKIE, value: access_token, maxAge: LONG_COOKIE_SECONDS },
    { name: REFRESH_COOKIE, value: refresh_token, maxAge: LONG_COOKIE_SECONDS },
  ];
}

/** Users write their own metadata, so the name is checked like any input. */
function verifiedOf({ id, email = "", user_metadata }: User): Verified {
  return {
    issuer: ISSUER,
    subject: id,
    email: email.toLowerCase(),
    name: displayName.catch(email).parse(user_metadata.name),
  };
}

const signedIn = (session: Session): SignedIn => ({ verified: verifiedOf(session.user), cookies: cookiesOf(session) });

/** Reads the token without verifying it: this only decides when to renew, never who anyone is. */
function isLapsing(accessToken = ""): boolean {
  try {
    const claims: unknown = JSON.parse(Buffer.from(accessToken.split(".")[1] ?? "", "base64url").toString());
    return z.object({ exp: z.number() }).parse(claims).exp - Date.now() / 1000 < MARGIN_SECONDS;
  } catch {
    return true;
  }
}

const mayChangeAccounts = sql("select where has_table_privilege(to_regclass('auth.users'), 'update')");
const storePassword = sql("update auth.users set encrypted_password = $hashed, updated_at = now() where id = $userId");
const endRefreshTokens = sql("delete from auth.refresh_tokens where user_id::text = $userId");
const endSessions = sql("delete from auth.sessions where user_id = $userId");

/** Supabase Auth's own call for this needs the service key, which Ogive does not hold; its tables are in our database. */
async function setPassword(userId: string, password: string): Promise<void> {
  if (truncates(password)) throw invalidInput("The form", [problem("password", "too_many_bytes", { limit: 72 })]);
  const hashed = await hash(password, BCRYPT_COST);
  await transaction(async (db) => {
    if ((await mayChangeAccounts.run(db)) === 0) throw failure("unavailable", "supabase_accounts_read_only");
    await storePassword.run(db, { userId, hashed });
    await endRefreshTokens.run(db, { userId });
    await endSessions.run(db, { userId });
  });
}

export function supabaseSignIn(project: SupabaseProject): SignInProvider {
  return {
    issuer: ISSUER,
    setPassword,

    /** Supabase checks the token's signature, its expiry and that its session has not been ended. */
    async identify(cookies) {
      const accessToken = valueOf(cookies, ACCESS_COOKIE);
      if (!accessToken || !/^[\w.-]+$/.test(accessToken)) return undefined;
      const { data, error } = await authClient(project).getUser(accessToken);
      if (error && !isRefusal(error)) throw explain(error);
      return data.user?.email ? verifiedOf(data.user) : undefined;
    },

    async renew(cookies) {
      const refresh_token = valueOf(cookies, REFRESH_COOKIE);
      if (!refresh_token || !isLapsing(valueOf(cookies, ACCESS_COOKIE))) return [];
      const { data, error } = await authClient(project).refreshSession({ refresh_token });
      if (error && !isRefusal(error)) throw explain(error);
      return data.session ? cookiesOf(data.session) : signedOut;
    },

    async signUp({ name, email, password }, emailRedirectTo) {
      const { data, error } = await authClient(project).signUp({
        email,
        password,
        options: { data: { name }, emailRedirectTo },
      });
      if (error) throw explain(error);
      return data.session ? signedIn(data.session) : undefined;
    },

    async signIn(credentials) {
      const { data, error } = await authClient(project).signInWithPassword(credentials);
      if (error) throw explain(error);
      return signedIn(data.session);
    },

    /** Ends this device's session only. The cookies go even if Supabase cannot be reached. */
    async signOut(cookies) {
      const accessToken = valueOf(cookies, ACCESS_COOKIE);
      if (accessToken) await authClient(project).admin.signOut(accessToken, "local");
      return signedOut;
    },
  };
}
