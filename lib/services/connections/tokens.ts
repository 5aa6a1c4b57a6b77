import { pool, type Queryable } from "@/lib/db/pool";
import { newToken, sha256 } from "../tokens";

/** Each kind's prefix, and how many seconds it lives. */
const kinds = {
  lasting: { prefix: "ogl_", seconds: null },
  one_time: { prefix: "ogt_", seconds: 60 },
  /** Long enough to sign in, or to sign up, and read the page. */
  request: { prefix: "ogr_", seconds: 30 * 60 },
};

export type TokenKind = keyof typeof kinds;

export const REQUEST_SECONDS = kinds.request.seconds;

export const isOfKind = (token: string, kind: TokenKind): boolean => token.startsWith(kinds[kind].prefix);

/** Times come from the database's clock, which all processes share. */
export async function issueToken(connectionId: string, kind: TokenKind, db: Queryable = pool()): Promise<string> {
  const { token, tokenHash } = newToken(kinds[kind].prefix);
  // By a select, so that a connection revoked a moment ago gives a dead token and not an error.
  await db.query(
    `insert into ogive.connection_tokens (token_hash, connection_id, kind, expires_at)
     select $1, id, $3, now() + make_interval(secs => $4) from ogive.connections where id = $2 for key share`,
    [tokenHash, connectionId, kind, kinds[kind].seconds],
  );
  return token;
}

/** Uses a token up and returns its connection's id. Of any number of simultaneous calls, one gets it. */
export async function spendToken(
  token: string,
  kind: "one_time" | "request",
  db: Queryable = pool(),
): Promise<string | undefined> {
  const { rows } = await db.query<{ id: string }>(
    `delete from ogive.connection_tokens where token_hash = $1 and kind = $2 and expires_at > now()
     returning connection_id as id`,
    [sha256(token), kind],
  );
  return rows[0]?.id;
}

/** A connection and its first long-lived token. With a person, it is approved from the start. */
export async function createConnection(approval?: { personId: string; name: string }): Promise<string> {
  const { token, tokenHash } = newToken(kinds.lasting.prefix);
  await pool().query(
    `with c as (
       insert into ogive.connections (person_id, name, approved_at)
       values ($2, $3, case when $2::uuid is not null then now() end) returning id
     )
     insert into ogive.connection_tokens (token_hash, connection_id, kind) select $1, id, 'lasting' from c`,
    [tokenHash, approval?.personId, approval?.name],
  );
  return token;
}
